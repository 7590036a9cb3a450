-- Set while the store shows the order as authorised or partly paid, and that keeps something waiting.
ALTER TABLE store_orders ADD COLUMN part_paid_since BIGINT;
CREATE INDEX store_orders_part_paid ON store_orders (store, part_paid_since) WHERE part_paid_since IS NOT NULL;
