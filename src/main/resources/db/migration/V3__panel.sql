create table participant (
    id bigint generated always as identity primary key,
    study_id bigint not null references study on delete cascade,
    pseudonym text not null,
    -- Of the secret that the participant's browser holds, so a copy of the database lets nobody rate in their name.
    key_hash text not null,
    completion_code text not null,
    -- From a recruiting platform or an invitation. No dataset may carry these.
    platform_id text,
    platform_key text,
    platform_study text,
    platform_session text,
    second_attempts int not null,
    status text not null check (status in ('ACTIVE', 'FINISHED', 'SCREENED_OUT', 'STOPPED', 'WITHDRAWN')),
    questioned boolean not null,
    display text,
    swapped boolean not null,
    display_fixed boolean not null,
    checked boolean not null,
    -- Empty until the checks are passed.
    group_name text not null,
    stratum text not null,
    claim text not null check (claim in ('NONE', 'HELD', 'USABLE')),
    trials int not null,
    answered int not null check (answered between 0 and trials),
    counted_trials int not null,
    counted_answered int not null,
    early_ratings int not null,
    -- What the rules decided, and what the researcher ruled instead.
    judged_usable boolean not null,
    judged_paid boolean not null,
    reasons text not null,
    ruled_usable boolean,
    ruled_paid boolean,
    revision int not null,
    consented_at timestamptz not null,
    active_at timestamptz not null,
    trial_since timestamptz not null,
    ended_at timestamptz,
    check (status <> 'FINISHED' or answered = trials),
    unique (study_id, key_hash),
    unique (study_id, pseudonym),
    unique (study_id, completion_code),
    unique (study_id, platform_key)
);

-- Finds abandoned places among those at work alone. Without active_at, so that a rating updates no index.
create index on participant (study_id) where claim = 'HELD';

create table participant_answer (
    participant_id bigint not null references participant on delete cascade,
    question text not null,
    answer text not null,
    primary key (participant_id, question)
);

create table session (
    id bigint generated always as identity primary key,
    participant_id bigint not null references participant on delete cascade,
    number int not null,
    seed bigint not null,
    flat boolean not null,
    training_trials int not null,
    unique (participant_id, number)
);

create table trial (
    id bigint generated always as identity primary key,
    participant_id bigint not null references participant on delete cascade,
    session_id bigint not null references session on delete cascade,
    position int not null,
    number int not null,
    kind text not null check (kind in ('TRAINING', 'TEST', 'REPEAT', 'GOLD', 'TRAP')),
    label int not null,
    -- No cascade: trials go with their study, but removing a stimulus must never take ratings with it.
    stimulus_id bigint not null references stimulus deferrable initially deferred,
    seconds double precision not null,
    display text,
    swapped boolean not null default false,
    rated_at timestamptz,
    response_milliseconds int,
    starts int not null default 0,
    plays int not null default 0,
    flag text,
    inexact boolean not null default false,
    -- As the browser reported them for the last time that the clip played.
    dropped_frames int,
    late_frames int,
    played_milliseconds int,
    width int,
    height int,
    focus_losses int,
    full_screen boolean,
    renderer text,
    unique (participant_id, position)
);

create index on trial (session_id);
create index on trial (stimulus_id);

create table rating (
    trial_id bigint not null references trial on delete cascade,
    scale text not null,
    score double precision not null,
    primary key (trial_id, scale)
);

-- The three tallies are running totals of the tables above, changed only under the study's lock.
create table stimulus_tally (
    study_id bigint not null references study on delete cascade,
    group_name text not null,
    stimulus_id bigint not null,
    held int not null default 0 check (held >= 0),
    usable int not null default 0 check (usable >= 0),
    primary key (study_id, group_name, stimulus_id)
);

create table stratum_tally (
    study_id bigint not null references study on delete cascade,
    group_name text not null,
    stratum text not null,
    members int not null,
    primary key (study_id, group_name, stratum)
);

create table score_tally (
    stimulus_id bigint not null references stimulus on delete cascade,
    group_name text not null,
    scale text not null,
    ratings int not null,
    total double precision not null,
    squares double precision not null,
    primary key (stimulus_id, group_name, scale)
);

create table invitation (
    id bigint generated always as identity primary key,
    study_id bigint not null references study on delete cascade,
    token text not null,
    unique (study_id, token)
);
