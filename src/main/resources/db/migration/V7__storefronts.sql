-- What Waybill remembers of each order in a connected store, whether or not it has taken the order.
CREATE TABLE store_orders (
    store    TEXT    NOT NULL,
    order_id TEXT    NOT NULL,
    -- 1 while the store could change it without a word, so that each poll reads it again.
    watched  INTEGER NOT NULL,
    memory   TEXT    NOT NULL,
    PRIMARY KEY (store, order_id)
);
CREATE INDEX store_orders_watched ON store_orders (store, order_id) WHERE watched = 1;

-- When each store's last complete poll began.
CREATE TABLE store_polls (
    store      TEXT   PRIMARY KEY,
    started_at BIGINT NOT NULL
);
