package dev.waybill.store.shopify;

import dev.waybill.storefront.Snapshot.PartPayment;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** How far an order is paid for. */
enum Payment {
    PAID,
    /** What has not been captured is authorised. */
    AUTHORISED,
    PARTLY_PAID,
    UNPAID,
    REFUNDED,
    UNKNOWN;

    static Payment of(String financialStatus) {
        return switch (financialStatus) {
            case "PAID", "PARTIALLY_REFUNDED" -> PAID;
            case "AUTHORIZED" -> AUTHORISED;
            case "PARTIALLY_PAID" -> PARTLY_PAID;
            case "PENDING", "VOIDED", "EXPIRED" -> UNPAID;
            case "REFUNDED" -> REFUNDED;
            default -> UNKNOWN;
        };
    }

    /**
     * The status alone misleads both ways: an order can be edited to cost more than was authorised, and one that is
     * captured parcel by parcel is "partially paid" with the rest still authorised.
     */
    Payment given(JsonNode totals) {
        return amount(totals, "totalReceivedSet")
                .flatMap(received -> amount(totals, "totalCapturableSet").map(received::add))
                .flatMap(covered -> amount(totals, "currentTotalPriceSet")
                        .map(price -> covered.compareTo(price) >= 0 ? AUTHORISED : PARTLY_PAID))
                .orElse(this);
    }

    /** A refund of part of a deposit can make an order "partially refunded" that was never paid in full. */
    static Payment afterRefund(JsonNode totals) {
        return amount(totals, "totalReceivedSet")
                .flatMap(received ->
                        amount(totals, "currentTotalPriceSet").filter(price -> received.compareTo(price) < 0))
                .map(price -> PARTLY_PAID)
                .orElse(PAID);
    }

    static Optional<BigDecimal> amount(JsonNode owner, String field) {
        return owner.path(field).at("/shopMoney/amount").asDecimalOpt();
    }

    @Nullable
    PartPayment asPartPayment() {
        return switch (this) {
            case AUTHORISED -> PartPayment.AUTHORISED;
            case PARTLY_PAID -> PartPayment.PARTLY_PAID;
            default -> null;
        };
    }
}
