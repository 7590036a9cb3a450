-- Every PO number that has been given out. A row is never deleted, so that no number is used twice.
-- Fulfilments from before this table get theirs when their order is next read.
CREATE TABLE po_numbers (
    -- In lower case: what comes before the last hyphen.
    stem          TEXT ${bytewise} NOT NULL,
    serial_number INTEGER NOT NULL,
    po_number     TEXT    NOT NULL,
    fulfilment_id TEXT    NOT NULL UNIQUE,
    PRIMARY KEY (stem, serial_number)
)${keyOnly};

-- 1 if the provider was sent the PO number, or may have been.
ALTER TABLE fulfilments ADD COLUMN sent_po_number INTEGER NOT NULL DEFAULT 0;
