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
