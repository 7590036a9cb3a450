package dev.waybill.store.merchello;

import static dev.waybill.json.Json.text;
import static java.util.Objects.requireNonNull;

import dev.waybill.config.Glob;
import dev.waybill.order.Address;
import dev.waybill.order.Order;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.storefront.Snapshot;
import dev.waybill.storefront.StoreShipments;
import dev.waybill.storefront.Times;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One invoice, with what must be read beside it: its lines say neither what is digital nor what has shipped. */
public final class Invoice {
    static final int ORDER_CANCELLED = 70;
    private static final int ORDER_ON_HOLD = 80;
    static final int PARTLY_PAID = 20;
    private static final int PAID = 30;
    private static final int PARTLY_REFUNDED = 40;
    private static final int REFUNDED = 50;

    private final @Nullable JsonNode invoice;
    private final Duration upsellDeadline;
    private final InvoiceLines lines;
    private final Map<String, Reply> extras = new HashMap<>();

    Invoice(@Nullable JsonNode invoice, Duration upsellDeadline, List<Glob> fees) {
        this.invoice = invoice;
        this.upsellDeadline = upsellDeadline;
        lines = new InvoiceLines(invoice == null ? List.of() : orders().toList(), fees);
    }

    public List<Call> extras() {
        if (invoice == null || isCancelled()) {
            return List.of();
        }
        List<Call> calls = new ArrayList<>(List.of(editable(), summary()));
        if (payment() == PARTLY_REFUNDED) {
            calls.add(payments());
        }
        lines.skusToLookUp().forEach(sku -> calls.add(Merchello.findProduct(sku)));
        return calls;
    }

    public void add(Call call, Reply reply) {
        extras.put(call.path(), reply);
    }

    public Snapshot snapshot() {
        if (invoice == null) {
            return new Snapshot.Missing();
        } else if (isCancelled()) {
            return new Snapshot.Cancelled(payment() == REFUNDED ? "Refunded in full" : "Cancelled in the store");
        } else if (extra(editable()).status() == 404 && isOwnAnswer(extra(editable()))) {
            return new Snapshot.Missing();
        }
        Instant createdAt = Times.utc(text(invoice, "dateCreated")).orElse(Instant.EPOCH);
        boolean paid = isPaid();
        Optional<String> ownProvider = orders().map(order -> text(order, "fulfilmentProviderKey"))
                .filter(key -> !key.isEmpty())
                .findFirst();
        if (paid && ownProvider.isPresent()) {
            return new Snapshot.Refused(
                    createdAt,
                    "Merchello gives this order to its own provider '" + ownProvider.get()
                            + "', so it would ship twice. Take that provider off the warehouse in Merchello");
        }
        Map<String, Integer> fulfilled = new HashMap<>();
        extra(summary())
                .list("/orders")
                .valueStream()
                .flatMap(order -> order.path("lineItems").valueStream())
                .forEach(line -> fulfilled.put(
                        text(line, "id"),
                        line.path("orderedQuantity").asInt(0)
                                - line.path("remainingQuantity").asInt(0)));
        JsonNode to = invoice.path("shippingAddress");
        Address address = new Address(
                text(to, "name"),
                text(to, "company"),
                text(to, "addressOne"),
                text(to, "addressTwo"),
                text(to, "townCity"),
                text(to, text(to, "regionCode").isEmpty() ? "countyState" : "regionCode"),
                text(to, "postalCode"),
                text(to, "countryCode"),
                text(to, "phone"));
        return new Snapshot.Live(
                createdAt,
                new Order(
                        text(invoice, "invoiceNumber"),
                        paid,
                        null,
                        text(invoice, "currencyCode"),
                        text(text(to, "email").isEmpty() ? invoice.path("billingAddress") : to, "email"),
                        address,
                        lines.shipping(),
                        lines.read(this::isDigital),
                        null,
                        null,
                        null,
                        Map.of()),
                fulfilled,
                // A shopper who closes the tab leaves it on hold for ever.
                orders().anyMatch(order -> order.path("status").asInt(0) == ORDER_ON_HOLD)
                        ? new Snapshot.Hold("Held for an upsell", upsellDeadline)
                        : null,
                // A refund is an amount, which cannot say what to leave out.
                payment() == PARTLY_REFUNDED ? Map.of("partial", Optional.empty()) : Map.of(),
                // An edit raises no webhook.
                true,
                false,
                Map.of(),
                Map.of(),
                new MerchelloShipments(extra(summary()).list("/orders"))
                        .recorded().stream().map(StoreShipments.Recorded::id).collect(Collectors.toSet()),
                lines.facts(),
                // Merchello records an authorisation as a payment.
                !paid && payment() >= PARTLY_PAID ? Snapshot.PartPayment.PARTLY_PAID : null);
    }

    /** Any refund gives the status "partly refunded", even that of a part of a deposit. */
    private boolean isPaid() {
        if (payment() != PARTLY_REFUNDED) {
            return payment() == PAID;
        }
        BigDecimal total = requireNonNull(invoice)
                .path("total")
                .asDecimalOpt()
                .orElseThrow(() -> Failure.of(Failure.Kind.TRANSIENT, "Merchello's invoice has no total"));
        return Payments.in(extra(payments())).mostHeld().compareTo(total) >= 0;
    }

    private boolean isDigital(String sku) {
        return Optional.ofNullable(extras.get(Merchello.findProduct(sku).path()))
                .flatMap(found -> Merchello.product(found, sku))
                .filter(product -> !product.path("isPhysicalProduct").asBoolean(true))
                .isPresent();
    }

    private Stream<JsonNode> orders() {
        return requireNonNull(invoice)
                .path("orders")
                .valueStream()
                .filter(order -> order.path("status").asInt(0) != ORDER_CANCELLED);
    }

    private boolean isCancelled() {
        return requireNonNull(invoice).path("isCancelled").asBoolean(false) || payment() == REFUNDED;
    }

    private int payment() {
        return requireNonNull(invoice).path("paymentStatus").asInt(0);
    }

    /** Merchello's 404 has a text or JSON. One that is empty, or is a page, comes from Umbraco or a proxy. */
    static boolean isOwnAnswer(Reply reply) {
        return !reply.body().isBlank() && !reply.body().stripLeading().startsWith("<");
    }

    /** A deleted invoice can still be read, and only this call says that it is gone. */
    private Call editable() {
        return Call.get(Merchello.invoice(text(requireNonNull(invoice), "id")) + "/edit")
                .expecting(404);
    }

    private Call summary() {
        return Call.get(Merchello.invoice(text(requireNonNull(invoice), "id")) + "/fulfillment-summary");
    }

    private Call payments() {
        return Payments.list(text(requireNonNull(invoice), "id"));
    }

    private Reply extra(Call call) {
        return requireNonNull(extras.get(call.path()));
    }
}
