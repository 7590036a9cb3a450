-- Times are epoch milliseconds.

CREATE TABLE work (
    id         ${serial},
    work_key   TEXT    NOT NULL UNIQUE,
    lane       TEXT    NOT NULL,
    task       TEXT    NOT NULL,
    store      TEXT,
    order_id   TEXT,
    subject    TEXT    NOT NULL,
    sequencing TEXT    NOT NULL,
    attempts   INTEGER NOT NULL DEFAULT 0,
    created_at BIGINT  NOT NULL,
    -- While leased, the end of the lease. Null for a dead letter.
    due_at     BIGINT,
    lease      TEXT,
    node       TEXT,
    last_error TEXT
);
CREATE INDEX work_due ON work (lane, due_at, id);
CREATE INDEX work_of_order ON work (store, order_id, lane, id);

CREATE TABLE dead_letters (
    id         ${serial},
    work_id    BIGINT  NOT NULL,
    lane       TEXT    NOT NULL,
    task       TEXT    NOT NULL,
    store      TEXT,
    order_id   TEXT,
    cause      TEXT    NOT NULL,
    reason     TEXT    NOT NULL,
    attempts   INTEGER NOT NULL,
    created_at BIGINT  NOT NULL,
    closed_at  BIGINT,
    outcome    TEXT,
    note       TEXT
);
CREATE INDEX dead_letters_open ON dead_letters (id) WHERE closed_at IS NULL;
CREATE INDEX dead_letters_of_work ON dead_letters (work_id);

-- A row exists only while a lane is throttled or its credentials are refused.
CREATE TABLE lane_pauses (
    lane      TEXT   PRIMARY KEY,
    resume_at BIGINT NOT NULL,
    -- Null when the lane is merely throttled.
    fault     TEXT
);

-- One slot for each call that an account may make in a minute.
CREATE TABLE rate_slots (
    account TEXT    NOT NULL,
    slot    INTEGER NOT NULL,
    free_at BIGINT  NOT NULL,
    PRIMARY KEY (account, slot)
);
CREATE INDEX rate_slots_free ON rate_slots (account, free_at);
