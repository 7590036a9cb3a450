-- Events that are waiting to go to an email subscriber.
CREATE TABLE digest_entries (
    id       ${serial},
    lane     TEXT   NOT NULL,
    -- Empty for an event that concerns no partner.
    partner  TEXT   NOT NULL,
    at       BIGINT NOT NULL,
    type     TEXT   NOT NULL,
    store    TEXT,
    order_id TEXT,
    summary  TEXT   NOT NULL,
    send_by  BIGINT NOT NULL
);
CREATE INDEX digest_entries_of_digest ON digest_entries (lane, partner, id);

CREATE INDEX dead_letters_of_order ON dead_letters (store, order_id);
