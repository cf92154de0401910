-- A whole upload that waits for the rest of its clip, so that the clip it replaces stays until then.
create table staged_file (
    id bigint generated always as identity primary key,
    study_id bigint not null references study on delete cascade,
    tag_hash text not null,
    media text not null,
    bytes bigint not null,
    staged_at timestamptz not null,
    unique (study_id, tag_hash)
);
