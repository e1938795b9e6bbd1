-- With the id in it, a site's running sessions are never looked for along the primary key, through all of history.
drop index sessions_running;
create index sessions_running on sessions (site_id, id) where stopped_at is null;

-- After the server's clock has stepped, the charger's may differ from it until then.
alter table chargers add column clock_doubt_until timestamptz;
