-- The latest request to measure one source of a study.
create table metric_run (
    id uuid primary key,
    study_id bigint not null references study on delete cascade,
    source text not null,
    metrics text not null,
    features boolean not null,
    state text not null check (state in ('QUEUED', 'RUNNING', 'DONE', 'FAILED')),
    progress double precision not null,
    message text,
    unique (study_id, source)
);

-- A basis is a hash of all that was measured, so a value is never shown for pictures that have changed since.
create table metric_score (
    id bigint generated always as identity primary key,
    study_id bigint not null references study on delete cascade,
    basis text not null,
    metric text not null,
    left_mean double precision,
    right_mean double precision,
    mean double precision not null,
    frames text not null,
    unique (study_id, basis, metric)
);

create table source_features (
    id bigint generated always as identity primary key,
    study_id bigint not null references study on delete cascade,
    basis text not null,
    result text not null,
    unique (study_id, basis)
);

-- Under the name that the file gave, which is matched to a stimulus when it is read.
create table imported_score (
    id bigint generated always as identity primary key,
    study_id bigint not null references study on delete cascade,
    metric text not null,
    name text not null,
    value double precision not null,
    unique (study_id, metric, name)
);

-- A model outlives the study that it was trained on.
create table saved_model (
    id bigint generated always as identity primary key,
    owner text not null,
    name text not null,
    content text not null,
    created_at timestamptz not null
);

create table clip_prediction (
    id uuid primary key,
    model_id bigint not null references saved_model on delete cascade,
    name text not null,
    reference_left text,
    reference_right text,
    left_view text,
    right_view text,
    state text not null check (state in ('UPLOADING', 'QUEUED', 'RUNNING', 'DONE', 'FAILED')),
    progress double precision not null,
    message text,
    result text,
    created_at timestamptz not null
);
create index on clip_prediction (model_id);
