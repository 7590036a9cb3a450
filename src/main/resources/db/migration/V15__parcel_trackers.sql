-- From here on every parcel that has left with a number has a row. Its carrier is the directory's key, or empty.

-- Who is asked about it now: a type of account, or 'provider' for its provider's own tracking. Null if nobody can be.
ALTER TABLE followed_parcels ADD COLUMN tracker TEXT;
-- All who could be asked, best first, with commas between them.
ALTER TABLE followed_parcels ADD COLUMN trackers TEXT NOT NULL DEFAULT '';
-- When it was given to its tracker. Null stands for when it was shipped.
ALTER TABLE followed_parcels ADD COLUMN assigned_at BIGINT;
-- What a tracker may need beside the number. Null in a row from before this migration.
ALTER TABLE followed_parcels ADD COLUMN details TEXT;

UPDATE followed_parcels SET tracker = carrier, trackers = carrier WHERE due_at IS NOT NULL;

DROP INDEX followed_parcels_due;
CREATE INDEX followed_parcels_due ON followed_parcels (tracker, alone, due_at, id) WHERE due_at IS NOT NULL;
CREATE INDEX followed_parcels_open ON followed_parcels (id) WHERE due_at IS NOT NULL;
CREATE INDEX followed_parcels_ended ON followed_parcels (tracker) WHERE due_at IS NULL AND tracker IS NOT NULL;

-- Orders before this row may have parcels on their way that have no row. It is empty once they have been read.
CREATE TABLE earlier_parcels (
    before_order BIGINT PRIMARY KEY
);
INSERT INTO earlier_parcels (before_order) SELECT id + 1 FROM orders ORDER BY id DESC LIMIT 1;
