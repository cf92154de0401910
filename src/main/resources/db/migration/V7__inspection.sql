-- What was measured on each uploaded stereo clip. All of it can be worked out again from the clip.
create table inspection (
    id uuid primary key,
    study_id bigint not null references study on delete cascade,
    clip text not null,
    alignment text not null,
    done boolean not null,
    findings text,
    message text,
    before_png bytea,
    after_png bytea,
    unique (study_id, clip, alignment)
);
