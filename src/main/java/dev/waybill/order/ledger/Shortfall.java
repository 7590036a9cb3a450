package dev.waybill.order.ledger;

/**
 * Pieces that a provider will not ship and that the order still wants.
 *
 * @param key the same for as long as the number of pieces is, so that staff are told once
 */
public record Shortfall(String key, String explanation, long pieces) {}
