-- The product as it was last pushed, as JSON. It tells Waybill's values from those that the merchant set at the provider.
ALTER TABLE pushed_products ADD COLUMN listing TEXT;
