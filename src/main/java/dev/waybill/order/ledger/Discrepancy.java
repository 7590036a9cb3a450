package dev.waybill.order.ledger;

/**
 * A gap between what a provider holds and what the order says, which Waybill cannot close itself.
 *
 * @param key the same for as long as the gap is, so that staff are told once
 */
public record Discrepancy(String key, String explanation) {
    /** It has no gap's key, so the next gap that is found is news. */
    Discrepancy outdated() {
        return new Discrepancy("", explanation);
    }
}
