alter table menus
    add column early_wh     bigint, -- what comes by early_by, whatever the deadline
    add column early_by     timestamptz,
    add column bundle_at    text,   -- the session's bundle when the menu was priced
    add column price_bounds jsonb;  -- what bounds the table's prices: the whole bundle's cost, and the standard price

alter table bundle_lines
    add column early_wh bigint,
    add column early_by timestamptz;
