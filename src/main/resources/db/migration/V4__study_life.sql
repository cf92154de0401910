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
