-- A deleted study is kept for a time, so that its owner can restore it.
alter table study add column deleted_at timestamptz;

-- What is done to a pilot is also listed for the study that it tries out.
alter table activity add column piloted_study text;
update activity set piloted_study = original.slug
from study pilot join study original on original.id = pilot.pilot_of
where activity.study = pilot.slug;
create index on activity (piloted_study, id) where piloted_study is not null;
