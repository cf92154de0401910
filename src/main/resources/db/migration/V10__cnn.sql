create table cnn_run (
    id bigint generated always as identity primary key,
    study_id bigint not null references study on delete cascade,
    created_at timestamptz not null,
    changed_at timestamptz not null,
    phase text not null,
    turn uuid unique,
    progress double precision not null,
    message text,
    input text not null,
    standing text not null,
    cubes text not null,
    checkpoint text,
    model text
);

create index on cnn_run (study_id);

create table cnn_score (
    id bigint generated always as identity primary key,
    run_id bigint not null references cnn_run on delete cascade,
    name text not null,
    phase text not null,
    progress double precision not null,
    message text,
    layout text,
    left_media text,
    right_media text,
    score double precision,
    result text
);

create index on cnn_score (run_id);
