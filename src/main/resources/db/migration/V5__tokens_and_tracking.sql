CREATE TABLE tokens (
    id             TEXT   PRIMARY KEY,
    -- AES-GCM. Null while there are none.
    sealed         TEXT,
    generation     BIGINT NOT NULL,
    -- Until then, one caller has the sole right to renew.
    renewing_until BIGINT NOT NULL,
    fault          TEXT
);

-- Authorization code flows that have been started and have not come back.
CREATE TABLE consents (
    state_digest TEXT   PRIMARY KEY,
    connection   TEXT   NOT NULL,
    verifier     TEXT   NOT NULL,
    started_by   TEXT   NOT NULL,
    expires_at   BIGINT NOT NULL
);

CREATE TABLE followed_parcels (
    id            ${serial},
    store         TEXT    NOT NULL,
    order_id      TEXT    NOT NULL,
    fulfilment_id TEXT    NOT NULL,
    shipment_id   TEXT    NOT NULL,
    -- The carrier's type.
    carrier       TEXT    NOT NULL,
    number        TEXT    NOT NULL,
    -- Null once it is no longer followed.
    due_at        BIGINT,
    -- 1 when a batch that held it has failed.
    alone         INTEGER NOT NULL DEFAULT 0,
    journey       TEXT    NOT NULL,
    UNIQUE (fulfilment_id, shipment_id, number)
);
CREATE INDEX followed_parcels_due ON followed_parcels (carrier, alone, due_at, id) WHERE due_at IS NOT NULL;
CREATE INDEX followed_parcels_of_order ON followed_parcels (store, order_id);

CREATE TABLE scans (
    parcel_id BIGINT NOT NULL,
    digest    TEXT   NOT NULL,
    at        BIGINT NOT NULL,
    scan      TEXT   NOT NULL,
    PRIMARY KEY (parcel_id, digest)
);
