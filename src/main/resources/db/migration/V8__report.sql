-- A rating file uploaded for analysis. It belongs to no study.
create table rating_upload (
    id         text primary key,
    owner      text not null,
    name       text not null,
    media      text not null,
    expires_at timestamptz not null
);
