package dev.waybill.order;

/**
 * Which orders to find. What is empty does not filter.
 *
 * @param anywhere the text may be any part of a value, which reads every term; otherwise it is the whole or the start
 */
public record OrderFilter(String text, boolean anywhere, String status, String store, String provider) {}
