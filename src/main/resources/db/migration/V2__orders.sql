-- The order's whole state is one JSON document; the other columns and tables are for finding it.
CREATE TABLE orders (
    id          ${serial},
    store       TEXT   NOT NULL,
    order_id    TEXT   NOT NULL,
    status      TEXT   NOT NULL,
    state       TEXT   NOT NULL,
    created_at  BIGINT NOT NULL,
    -- Set while the order is finished and still holds personal data.
    finished_at BIGINT,
    UNIQUE (store, order_id)
);
CREATE INDEX orders_by_status ON orders (status, id);
CREATE INDEX orders_finished ON orders (finished_at) WHERE finished_at IS NOT NULL;

CREATE INDEX orders_by_store ON orders (store, id);

-- What an order can be searched by, in lower case.
CREATE TABLE order_terms (
    term      TEXT ${bytewise} NOT NULL,
    order_row BIGINT NOT NULL,
    PRIMARY KEY (term, order_row)
)${keyOnly};

CREATE TABLE fulfilments (
    id                 TEXT    PRIMARY KEY,
    store              TEXT    NOT NULL,
    order_id           TEXT    NOT NULL,
    provider           TEXT    NOT NULL,
    provider_reference TEXT,
    -- The order's number, as suppliers' files are matched with it.
    order_key          TEXT    NOT NULL,
    -- 1 while the provider may still have news about it.
    is_open            INTEGER NOT NULL
);
CREATE INDEX fulfilments_open ON fulfilments (provider, id) WHERE is_open = 1;
CREATE INDEX fulfilments_by_number ON fulfilments (provider, order_key);
CREATE INDEX fulfilments_by_reference ON fulfilments (provider, provider_reference);

CREATE TABLE events (
    id       ${serial},
    type     TEXT   NOT NULL,
    at       BIGINT NOT NULL,
    store    TEXT,
    order_id TEXT,
    partner  TEXT,
    summary  TEXT   NOT NULL
);
CREATE INDEX events_of_order ON events (store, order_id, id);

-- What partners told Waybill: webhooks received and polls made.
CREATE TABLE partner_log (
    id      ${serial},
    kind    TEXT   NOT NULL,
    partner TEXT   NOT NULL,
    at      BIGINT NOT NULL,
    summary TEXT   NOT NULL
);
CREATE INDEX partner_log_by_age ON partner_log (kind, at);
CREATE INDEX partner_log_by_partner ON partner_log (partner, id);
