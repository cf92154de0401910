-- One try at one check. It has no outcome until it is answered.
create table check_round (
    id bigint generated always as identity primary key,
    participant_id bigint not null references participant on delete cascade,
    kind text not null,
    number int not null,
    display text not null,
    swapped boolean not null,
    -- The right answers, and the seed of the pictures' noise. Neither says anything about the other.
    solution text not null,
    seed bigint not null,
    -- The browser's window when the round was set, in CSS pixels.
    window_width double precision not null,
    window_height double precision not null,
    pixel_ratio double precision not null,
    picture_height double precision not null,
    outcome text,
    answered_at timestamptz check ((answered_at is null) = (outcome is null)),
    unique (participant_id, kind, number)
);

create table check_measure (
    round_id bigint not null references check_round on delete cascade,
    name text not null,
    value double precision not null,
    primary key (round_id, name)
);

-- Two views side by side in one file, for browsers that cannot decode the views themselves.
create table packed_pair (
    id bigint generated always as identity primary key,
    left_view text not null references encoded_view on delete cascade,
    right_view text not null references encoded_view on delete cascade,
    media text not null,
    unique (left_view, right_view)
);
