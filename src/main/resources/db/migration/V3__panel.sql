create table participant (
    id bigint generated always as identity primary key,
    study_id bigint not null references study on delete cascade,
    pseudonym text not null,
    group_name text not null,
    -- Of the secret that the participant's browser holds, so a copy of the database lets nobody rate in their name.
    key_hash text not null,
    completion_code text not null,
    consented_at timestamptz not null,
    unique (study_id, key_hash),
    unique (study_id, pseudonym),
    unique (study_id, completion_code)
);

create table session (
    id bigint generated always as identity primary key,
    participant_id bigint not null references participant on delete cascade,
    number int not null,
    seed bigint not null,
    display text,
    -- Training comes first, and counts among the trials.
    training_trials int not null,
    trials int not null,
    answered int not null check (answered between 0 and trials),
    started_at timestamptz not null,
    active_at timestamptz not null,
    finished_at timestamptz check ((finished_at is not null) = (answered = trials)),
    unique (participant_id, number)
);

create table trial (
    id bigint generated always as identity primary key,
    session_id bigint not null references session on delete cascade,
    position int not null,
    -- No cascade: trials go with their study, but removing a stimulus must never take ratings with it.
    stimulus_id bigint not null references stimulus deferrable initially deferred,
    display text,
    rated_at timestamptz,
    -- As the browser reported them; all but plays describe the last time that the clip played.
    plays int,
    dropped_frames int,
    played_milliseconds int,
    renderer text,
    unique (session_id, position)
);

create index on trial (stimulus_id);

create table rating (
    trial_id bigint not null references trial on delete cascade,
    scale text not null,
    score double precision not null,
    primary key (trial_id, scale)
);
