package dev.waybill.store.woocommerce;

import static dev.waybill.json.Json.text;
import static dev.waybill.store.woocommerce.WooValues.metaText;

import dev.waybill.storefront.Snapshot;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * How far an order is paid. WooCommerce has no word for an authorisation: the order is on hold, like one that waits for
 * a bank transfer, and only its gateway's own meta data tells the two apart.
 */
enum WooPayment {
    /** Or it has been passed for shipping, as with cash on delivery. */
    PAID,
    AUTHORISED,
    /** Authorised, and the gateway suspects fraud or has a dispute. */
    UNDER_REVIEW,
    PARTLY_PAID,
    UNPAID;

    private static final Set<String> UNPAID_STATUSES = Set.of("pending", "failed", "checkout-draft");
    private static final Set<String> DEPOSIT_STATUSES = Set.of("partially-paid", "partial-payment");

    /** Stripe's other methods are bank debits and vouchers, which are never authorised. */
    private static final Set<String> STRIPE =
            Set.of("stripe", "stripe_affirm", "stripe_klarna", "stripe_afterpay_clearpay");

    static WooPayment of(JsonNode order) {
        String status = text(order, "status");
        if (status.equals("processing") || status.equals("completed")) {
            return PAID;
        } else if (UNPAID_STATUSES.contains(status)) {
            return UNPAID;
        } else if (DEPOSIT_STATUSES.contains(status)) {
            return PARTLY_PAID;
        } else if (hasPaidDate(order)) {
            return PAID;
        } else if (!status.equals("on-hold") || !isAuthorised(order)) {
            return UNPAID;
        }
        boolean doubted = !metaText(order, "_stripe_status_before_hold").isEmpty()
                || !Set.of("", "allow").contains(metaText(order, "_wcpay_fraud_outcome_status"));
        return doubted ? UNDER_REVIEW : AUTHORISED;
    }

    static boolean hasPaidDate(JsonNode order) {
        return !text(order, "date_paid_gmt").isEmpty();
    }

    /** By the order's present method, because a shopper who has tried a card and then chosen a transfer leaves its meta data. */
    private static boolean isAuthorised(JsonNode order) {
        String method = text(order, "payment_method");
        if (STRIPE.contains(method)) {
            return saysNo(order, "_stripe_charge_captured");
        } else if (method.startsWith("woocommerce_payments")) {
            return metaText(order, "_intention_status").equals("requires_capture");
        } else if (method.startsWith("ppcp-")) {
            return metaText(order, "_ppcp_paypal_intent").equalsIgnoreCase("AUTHORIZE")
                    && saysNo(order, "_ppcp_paypal_captured");
        }
        return method.equals("square_credit_card") && saysNo(order, "_wc_square_credit_card_charge_captured");
    }

    private static boolean saysNo(JsonNode order, String key) {
        return !WooValues.flag(WooValues.meta(order, key)).orElse(true);
    }

    Snapshot.@Nullable PartPayment part() {
        return switch (this) {
            case AUTHORISED, UNDER_REVIEW -> Snapshot.PartPayment.AUTHORISED;
            case PARTLY_PAID -> Snapshot.PartPayment.PARTLY_PAID;
            case PAID, UNPAID -> null;
        };
    }
}
