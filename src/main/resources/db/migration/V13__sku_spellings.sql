-- A stock file may write a SKU in another case, or without its leading zeros.
CREATE INDEX stock_by_spelling ON stock (provider, (ltrim(lower(sku), '0')));
CREATE INDEX variants_by_spelling ON variants ((ltrim(lower(sku), '0')));
CREATE INDEX mappings_by_spelling ON mappings ((ltrim(lower(sku), '0')));
CREATE INDEX identifiers_by_spelling ON identifiers ((ltrim(lower(value), '0')));
