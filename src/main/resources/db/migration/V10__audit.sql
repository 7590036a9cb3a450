-- Set while the partner answers 401 or 403 to this piece of work: when it first did.
ALTER TABLE work ADD COLUMN refused_at BIGINT;
CREATE INDEX work_refused ON work (lane, task) WHERE refused_at IS NOT NULL;

-- A row exists only while one task of a lane is refused by its partner, or is waiting for the rate limit.
CREATE TABLE task_pauses (
    lane         TEXT    NOT NULL,
    task         TEXT    NOT NULL,
    -- None of the task's work starts before this.
    resume_at    BIGINT  NOT NULL,
    -- Null when it is merely waiting for the rate limit.
    fault        TEXT,
    -- How many pieces of work have been refused since one last got through.
    refusals     INTEGER NOT NULL,
    succeeded_at BIGINT,
    PRIMARY KEY (lane, task)
);

-- Differences that the audit has seen. Each has a dead letter once its grace time is over.
CREATE TABLE findings (
    work_key    TEXT   PRIMARY KEY,
    lane        TEXT   NOT NULL,
    task        TEXT   NOT NULL,
    store       TEXT,
    order_id    TEXT,
    subject     TEXT   NOT NULL,
    reason      TEXT   NOT NULL,
    since       BIGINT NOT NULL,
    seen_at     BIGINT NOT NULL,
    -- Set when staff resolve its dead letter.
    quiet_until BIGINT
);
CREATE INDEX findings_of_order ON findings (store, order_id);

CREATE TABLE audits (
    lane         TEXT   PRIMARY KEY,
    requested_at BIGINT NOT NULL,
    -- Of the last audit that finished.
    result       TEXT
);

-- The polls, syncs and audits that each partner repeats.
CREATE TABLE partner_jobs (
    lane          TEXT    NOT NULL,
    job           TEXT    NOT NULL,
    first_seen_at BIGINT  NOT NULL,
    succeeded_at  BIGINT,
    -- 1 from the alert that it is overdue until its next success.
    alerted       INTEGER NOT NULL,
    PRIMARY KEY (lane, job)
);

-- When an audit last found it in the store's list.
ALTER TABLE store_orders ADD COLUMN listed_at BIGINT;

-- Orders whose parcels were lately given to their store. Audits take turns at checking that it still has them.
CREATE TABLE parcel_checks (
    store      TEXT   NOT NULL,
    order_id   TEXT   NOT NULL,
    shipped_at BIGINT NOT NULL,
    -- 0 until the first check.
    checked_at BIGINT NOT NULL,
    -- Why the last check could not be made.
    fault      TEXT,
    PRIMARY KEY (store, order_id)
);

-- Set while it counts as cancelled, though its provider has it or may have. Audits check those that are recent.
ALTER TABLE fulfilments ADD COLUMN cancelled_at BIGINT;
CREATE INDEX fulfilments_cancelled ON fulfilments (provider, id) WHERE cancelled_at IS NOT NULL;
