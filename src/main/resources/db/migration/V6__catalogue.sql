-- Each mapping as it is now. Archived ones are only in mapping_versions.
CREATE TABLE mappings (
    sku        TEXT   PRIMARY KEY,
    mapping    TEXT   NOT NULL,
    updated_at BIGINT NOT NULL
);
CREATE INDEX mappings_by_change ON mappings (updated_at);

-- Every version there has been. An export is a point in this table.
CREATE TABLE mapping_versions (
    id      ${serial},
    sku     TEXT    NOT NULL,
    version INTEGER NOT NULL,
    mapping TEXT    NOT NULL,
    UNIQUE (sku, version)
);

CREATE TABLE identifiers (
    scope  TEXT NOT NULL,
    source TEXT NOT NULL,
    type   TEXT NOT NULL,
    value  TEXT NOT NULL,
    sku    TEXT NOT NULL,
    PRIMARY KEY (scope, source, type, value)
);
CREATE INDEX identifiers_of_sku ON identifiers (sku, scope, source);

CREATE TABLE bundle_parts (
    component TEXT NOT NULL,
    bundle    TEXT NOT NULL,
    PRIMARY KEY (component, bundle)
);

CREATE TABLE mapping_exports (
    id         TEXT   PRIMARY KEY,
    export     TEXT   NOT NULL,
    expires_at BIGINT NOT NULL
);

CREATE TABLE mapping_subscriptions (
    id           TEXT PRIMARY KEY,
    subscription TEXT NOT NULL
);

CREATE TABLE idempotent_replies (
    id      TEXT    PRIMARY KEY,
    request TEXT    NOT NULL,
    status  INTEGER NOT NULL,
    reply   TEXT    NOT NULL,
    at      BIGINT  NOT NULL
);
CREATE INDEX idempotent_replies_by_age ON idempotent_replies (at);

CREATE TABLE products (
    id      TEXT PRIMARY KEY,
    product TEXT NOT NULL
);

CREATE TABLE variants (
    sku        TEXT PRIMARY KEY,
    product_id TEXT NOT NULL
);
CREATE INDEX variants_of_product ON variants (product_id);

-- What each provider was last given. Below, a SKU is the provider's.
CREATE TABLE pushed_products (
    provider TEXT NOT NULL,
    sku      TEXT NOT NULL,
    digest   TEXT NOT NULL,
    PRIMARY KEY (provider, sku)
);

CREATE TABLE stock (
    provider  TEXT    NOT NULL,
    sku       TEXT    NOT NULL,
    -- Empty where the provider names none.
    location  TEXT    NOT NULL,
    available INTEGER NOT NULL,
    reserved  INTEGER NOT NULL,
    incoming  INTEGER NOT NULL,
    seen_at   BIGINT  NOT NULL,
    PRIMARY KEY (provider, sku, location)
);

-- Paid units that the provider's figures do not show yet.
CREATE TABLE owed_stock (
    store         TEXT    NOT NULL,
    order_id      TEXT    NOT NULL,
    fulfilment_id TEXT    NOT NULL,
    provider      TEXT    NOT NULL,
    sku           TEXT    NOT NULL,
    quantity      INTEGER NOT NULL,
    -- Figures from this time on do show them. Null until the provider has them.
    shown_from    BIGINT,
    PRIMARY KEY (store, order_id, fulfilment_id, sku)
);
CREATE INDEX owed_stock_of_sku ON owed_stock (provider, sku);

-- What each store was last told, in its own SKUs. The empty store holds canonical totals.
CREATE TABLE published_stock (
    store     TEXT   NOT NULL,
    sku       TEXT   NOT NULL,
    available BIGINT NOT NULL,
    incoming  BIGINT NOT NULL,
    sequence  BIGINT NOT NULL,
    work_key  TEXT   NOT NULL,
    PRIMARY KEY (store, sku)
);

ALTER TABLE partner_log ADD COLUMN result TEXT;
