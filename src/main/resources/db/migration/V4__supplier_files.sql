-- What was sent to suppliers, or is fixed and about to be.
CREATE TABLE supplier_files (
    id           ${serial},
    reference    TEXT   NOT NULL UNIQUE,
    provider     TEXT   NOT NULL,
    name         TEXT   NOT NULL,
    -- Null once erased.
    content      BYTEA,
    created_at   BIGINT NOT NULL,
    -- For a batch: how to find out whether it arrived. Set while it may have.
    note         TEXT,
    delivered_at BIGINT
);
CREATE INDEX supplier_files_of_provider ON supplier_files (provider, id);

CREATE TABLE supplier_file_members (
    file_reference TEXT NOT NULL,
    fulfilment_id  TEXT NOT NULL,
    store          TEXT NOT NULL,
    order_id       TEXT NOT NULL,
    PRIMARY KEY (file_reference, fulfilment_id)
);
CREATE INDEX supplier_file_members_of_order ON supplier_file_members (store, order_id);

-- The files that were in a supplier's return folders at the last look.
CREATE TABLE supplier_sightings (
    provider TEXT    NOT NULL,
    kind     TEXT    NOT NULL,
    name     TEXT    NOT NULL,
    size     BIGINT  NOT NULL,
    modified BIGINT  NOT NULL,
    since    BIGINT  NOT NULL,
    stage    TEXT    NOT NULL,
    PRIMARY KEY (provider, kind, name)
);

-- Digests of rows that must not be acted on twice: those reported to staff, and acknowledgements.
CREATE TABLE supplier_rows (
    digest TEXT PRIMARY KEY
);
