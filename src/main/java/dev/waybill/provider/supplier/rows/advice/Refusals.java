package dev.waybill.provider.supplier.rows.advice;

/** Hears of rows that were read, and that a replay can try again. */
public interface Refusals {
    void add(Entry entry, String reason);
}
