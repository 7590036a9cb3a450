-- The calls that each attempt made about an order.
CREATE TABLE calls (
    id       ${serial},
    store    TEXT    NOT NULL,
    order_id TEXT    NOT NULL,
    at       BIGINT  NOT NULL,
    lane     TEXT    NOT NULL,
    line     TEXT    NOT NULL,
    request  TEXT    NOT NULL,
    status   INTEGER NOT NULL,
    reply    TEXT    NOT NULL
);
CREATE INDEX calls_of_order ON calls (store, order_id);

CREATE TABLE lane_successes (
    lane TEXT   PRIMARY KEY,
    at   BIGINT NOT NULL
);

CREATE TABLE hourly_events (
    hour   BIGINT NOT NULL,
    type   TEXT   NOT NULL,
    events BIGINT NOT NULL,
    PRIMARY KEY (hour, type)
);

ALTER TABLE dead_letters ADD COLUMN group_key TEXT NOT NULL DEFAULT '';
CREATE INDEX dead_letters_of_group ON dead_letters (group_key, id) WHERE closed_at IS NULL;
