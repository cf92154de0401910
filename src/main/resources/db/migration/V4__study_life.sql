alter table study
    add column archived boolean not null default false,
    add column pilot_of bigint references study on delete cascade,
    add column pilot boolean not null default false check (pilot = (pilot_of is not null));

alter table encoded_view add column origin text not null default 'encoded';

create index on stimulus (left_view);
create index on stimulus (right_view);

-- Only files listed here are ever deleted, so pointing a data directory at another database harms none of its media.
create table media (
    id text primary key,
    stored_at timestamptz not null
);

create table api_token (
    id bigint generated always as identity primary key,
    account_id bigint not null references account on delete cascade,
    name text not null,
    secret_hash text not null unique,
    created_at timestamptz not null
);

create table sign_in (
    secret_hash text primary key,
    account_id bigint not null references account on delete cascade,
    expires_at timestamptz not null
);

-- A pilot has no rows here: it is open to whoever may see the study that it tries out.
create table study_member (
    study_id bigint not null references study on delete cascade,
    account text not null references account (name),
    owner boolean not null,
    primary key (study_id, account)
);
create index on study_member (account);

-- No foreign keys, so that the record of a deletion outlasts what was deleted.
create table activity (
    id bigint generated always as identity primary key,
    at timestamptz not null,
    account text not null,
    study text,
    request text not null,
    summary text not null
);
create index on activity (study, id);
create index on activity (account, at);

alter table account add column disabled boolean not null default false;
