package dev.waybill.store.merchello;

import static dev.waybill.json.Json.text;

import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.storefront.Times;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** An invoice's successful payments, each of which holds its refunds. */
record Payments(List<JsonNode> payments) {
    private record Movement(Instant at, BigDecimal amount) {}

    static Call list(String invoiceId) {
        return Call.get(Merchello.API + "/invoices/" + Call.encode(invoiceId) + "/payments");
    }

    static Payments in(Reply reply) {
        return new Payments(reply.list("")
                .valueStream()
                .filter(payment -> isSuccessful(payment)
                        && text(payment, "parentPaymentId").isEmpty())
                .toList());
    }

    /** The most that the shop has held at one time. A deposit that was refunded and paid again counts once. */
    BigDecimal mostHeld() {
        List<Movement> movements = Stream.concat(
                        payments.stream()
                                .map(payment -> new Movement(dateOf(payment).orElse(Instant.MIN), amountOf(payment))),
                        refunds()
                                .map(refund -> new Movement(
                                        dateOf(refund).orElse(Instant.MAX),
                                        amountOf(refund).abs().negate())))
                .sorted(Comparator.comparing(Movement::at))
                .toList();
        BigDecimal held = BigDecimal.ZERO;
        BigDecimal most = BigDecimal.ZERO;
        for (Movement movement : movements) {
            held = held.add(movement.amount);
            most = most.max(held);
        }
        return most;
    }

    boolean hasRefundWith(String marker) {
        return refunds().anyMatch(refund -> text(refund, "refundReason").contains(marker));
    }

    /** One that its provider can pay back comes before one that staff recorded by hand. */
    Optional<String> idOfOneWithLeft(BigDecimal amount) {
        return payments.stream()
                .filter(payment -> payment.path("refundableAmount")
                                .asDecimal(BigDecimal.ZERO)
                                .compareTo(amount)
                        >= 0)
                .min(Comparator.comparing(
                        payment -> !payment.path("canRefundViaProvider").asBoolean(false)))
                .map(payment -> text(payment, "id"));
    }

    private Stream<JsonNode> refunds() {
        return payments.stream()
                .flatMap(payment -> payment.path("refunds").valueStream())
                .filter(Payments::isSuccessful);
    }

    private static boolean isSuccessful(JsonNode payment) {
        return payment.path("isPaymentSuccessful").asBoolean(false);
    }

    private static Optional<Instant> dateOf(JsonNode payment) {
        return Times.utc(text(payment, "dateCreated"));
    }

    private static BigDecimal amountOf(JsonNode payment) {
        return payment.path("amount").asDecimal(BigDecimal.ZERO);
    }
}
