package dev.waybill.order.ledger;

/** Something that an order's history leaves open, and that a person must answer. */
public record Question(Topic topic, String text) {
    public enum Topic {
        /** Whether units that were added should ship as well as the ones that they may replace. */
        SWAP,
        /** Whether a refund is for units that have shipped, or for ones that have not. */
        UNCLEAR_REFUND,
        /** Whether anything was done about waived units that a provider has sent all the same. */
        WAIVED_BUT_SENT
    }
}
