create table study (
    id bigint generated always as identity primary key,
    slug text not null unique,
    state text not null check (state in ('DRAFT', 'OPEN', 'CLOSED')),
    simulated boolean not null,
    -- The study file as JSON with its template filled in, so a later change to a template leaves the study alone.
    design text not null,
    created_at timestamptz not null,
    opened_at timestamptz,
    closed_at timestamptz
);

create table study_file (
    id bigint generated always as identity primary key,
    study_id bigint not null references study on delete cascade,
    path text not null,
    media text not null,
    bytes bigint not null,
    unique (study_id, path)
);

-- Shared by every stimulus, in any study, that asks for the same recipe.
create table encoded_view (
    recipe text primary key,
    media text not null,
    bytes bigint not null,
    width int not null,
    height int not null,
    frames int not null,
    frame_rate double precision not null,
    settings text not null,
    psnr double precision not null,
    frame_index text not null,
    created_at timestamptz not null
);

create table preparation (
    id uuid primary key,
    study_id bigint not null references study on delete cascade,
    source text not null,
    plan text not null,
    state text not null check (state in ('QUEUED', 'ENCODING', 'READY', 'FAILED')),
    progress double precision not null,
    message text,
    unique (study_id, source)
);

create table stimulus (
    id bigint generated always as identity primary key,
    study_id bigint not null references study on delete cascade,
    name text not null,
    source text not null,
    condition text not null,
    reference boolean not null,
    flat boolean not null,
    training boolean not null,
    caption text,
    left_view text not null references encoded_view,
    right_view text not null references encoded_view,
    unique (study_id, name)
);
