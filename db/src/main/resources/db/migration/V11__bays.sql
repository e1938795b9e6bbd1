alter table chargers add column name text;
alter table connectors add column bay text; -- its charger's name, and its number if that has several
alter table sessions add column bay text;   -- its connector's when it began
