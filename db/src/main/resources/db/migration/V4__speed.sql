-- With the id in it, a site's running sessions are never looked for along the primary key, through all of history.
drop index sessions_running;
create index sessions_running on sessions (site_id, id) where stopped_at is null;
