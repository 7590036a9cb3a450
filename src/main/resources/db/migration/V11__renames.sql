-- The names that each store and provider has had. Digests in supplier_rows hold a name and cannot be rewritten,
-- so this outlives `formerly` in the configuration.
CREATE TABLE renames (
    -- 'store' or 'provider'.
    kind    TEXT    NOT NULL,
    name    TEXT    NOT NULL,
    former  TEXT    NOT NULL,
    -- 1 while nothing is stored under the former name, so that a start need not search for it.
    settled INTEGER NOT NULL,
    PRIMARY KEY (kind, name, former)
);
