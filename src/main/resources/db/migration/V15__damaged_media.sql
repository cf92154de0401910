-- Set from when a file is found not to match its checksum until it is whole again.
alter table media
    add column damage text check (damage in ('MISSING', 'ALTERED', 'UNREADABLE')),
    add column damaged_at timestamptz,
    add column repair_failure text,
    -- The damaged upload that the repair needs.
    add column repair_awaits text;
create index on media (id) where damage is not null;

-- A damaged view that was encoded again and came out with other bytes, for each study that showed it.
create table view_replacement (
    id bigint generated always as identity primary key,
    study_id bigint not null references study on delete cascade,
    stimuli text not null,
    old_media text not null,
    new_media text not null,
    replaced_at timestamptz not null
);
create index on view_replacement (study_id);
