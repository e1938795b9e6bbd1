-- A stay lasts from plug-in to unplugging, and may take several sessions.
alter table sessions
    add column state             text,        -- how it ended; null while it runs, and in rows of earlier releases
    add column continues         bigint references sessions,
    add column awaited_until     timestamptz, -- set while its stay waits for the next transaction
    add column restarts          integer not null default 0, -- remote starts tried since the car last charged
    add column restart_at        timestamptz,
    add column rebill_at         timestamptz, -- set while readings have come that its bill lacks
    add column stop_ordered      boolean not null default false, -- by an operator
    add column unclaimed         boolean not null default false, -- started with a tag that means "whoever scans"
    add column on_hold           boolean not null default false, -- its stay had had its bundle before it began
    add column trouble           text,        -- why its bundle is at risk
    add column unconfirmed_since timestamptz, -- since when the confirmed profile has been too little for the bundle
    add column car_idle          text,        -- why the car takes nothing, although nothing shows that it is full
    add column wakes             integer not null default 0,
    add column woken_at          timestamptz,
    add column register_shift_wh bigint  not null default 0, -- how far its register has jumped
    -- The last reading before the charger was out of sight, until what it drew meanwhile has been checked.
    add column unwatched_from    timestamptz,
    add column unwatched_from_wh bigint,
    -- What a routine wanted in all, while part of that is still to be bought.
    add column wish_wh           bigint,
    add column wish_by           timestamptz,
    add column wish_price_cap    numeric;
create index sessions_unsettled on sessions (site_id, id) where awaited_until is not null or rebill_at is not null;

alter table meters
    add column taken_at  timestamptz, -- when the reading was taken; read_at is when it came
    add column load_at   timestamptz, -- when a later reading came that had a load and no register
    add column flowed_at timestamptz; -- the last reading at which the register had risen

alter table profiles
    -- What an amp of its schedules stood for when they were sent.
    add column sent_watts_per_amp integer,
    add column sent_phases        integer,
    add column sent_in_watts      boolean,
    -- Of a session: its transaction has not been heard of since a reboot; and a pause that is to wake its car.
    add column in_doubt           boolean not null default false,
    add column paused_until       timestamptz,
    -- Of a default: what the charger may still hold for a transaction whose stop has not come, and since when; and the
    -- capacity that is kept for an interrupted stay.
    add column leftover           text,
    add column leftover_since     timestamptz,
    add column leftover_asked_at  timestamptz, -- when the charger was last asked whether that transaction still runs
    add column held               text;

alter table connectors
    add column fault_words text,    -- what the charger said with its error code
    add column top_power_w bigint,  -- the highest rating that it has had
    add column overdraw_a  integer; -- the most that it has drawn above its rating

alter table chargers
    add column fault            text, -- of the charger as a whole, in its own words
    add column fault_at         timestamptz,
    add column booted_at        timestamptz,
    add column settings_checked boolean not null default true, -- since then
    add column clock_ahead_s    bigint  not null default 0,
    add column mute             boolean not null default false,
    add column drops            integer not null default 0, -- of its socket, each soon after the last
    add column dropped_at       timestamptz,
    add column power_factor     integer not null default 1, -- what its reported power is short of its register's rate
    add column loses_limits     boolean not null default false,
    add column stops_at_zero    integer not null default 0, -- transactions that it has ended at a limit of 0
    add column can_pause        boolean, -- as the operator says; null leaves it to be learnt
    add column open_tag         text,    -- the tag that means "whoever scans"
    -- The test of a power cut keeps it out for a while from its next knock.
    add column keep_out         boolean not null default false,
    add column kept_out_until   timestamptz;

alter table cards add column car_can_pause boolean;

alter table commissionings add column from_wh bigint; -- the meter before the power was cut

-- Load that a charger reports and that no steered session accounts for.
create table stray_loads (
    charger_id text        not null references chargers on delete cascade,
    connector  integer     not null,
    amps       integer     not null,
    since      timestamptz not null,
    seen_at    timestamptz not null,
    primary key (charger_id, connector)
);

-- A site's settings until they were changed, for the sessions that chargers hand in late.
create table earlier_terms (
    id       bigint generated by default as identity primary key,
    site_id  text        not null references sites,
    until    timestamptz not null,
    settings jsonb       not null
);
create index earlier_terms_by_site on earlier_terms (site_id, until);
