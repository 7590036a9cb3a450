package dev.waybill.shipment;

/**
 * So many of one of the things that a provider packs a SKU from.
 *
 * @param part the provider's own id for that thing
 */
public record Piece(String sku, String part, int quantity) {}
