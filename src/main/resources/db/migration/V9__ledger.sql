-- From here on orders.state is written in format 2. Rows in the first format are upgraded as they are read.
-- An order that a provider dropped while it was still wanted is an exception, and searches go by this column.
UPDATE orders SET status = 'exception', finished_at = NULL
WHERE (store, order_id) IN (
    SELECT store, order_id FROM dead_letters
    WHERE closed_at IS NULL AND task = 'discrepancy' AND reason LIKE '%, which the order still wants.%')
AND status NOT IN ('failed', 'cancelling');
