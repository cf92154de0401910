-- Both hold the query of an address, such as ?method=mos, so that a page and its downloads read a choice alike.
create table chosen_analysis (
    study_id bigint primary key references study on delete cascade,
    parameters text not null
);

alter table rating_upload add column parameters text not null default '';
