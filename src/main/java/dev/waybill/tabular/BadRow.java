package dev.waybill.tabular;

/** One row cannot be used; the others still can. The message names the column and the value, but not the line. */
public final class BadRow extends RuntimeException {
    public BadRow(String reason) {
        super(reason, null, false, false);
    }
}
