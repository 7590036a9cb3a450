package dev.waybill.store.merchello;

import static dev.waybill.json.Json.text;
import static java.util.Objects.requireNonNull;

import dev.waybill.order.Address;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.order.Shipping;
import dev.waybill.order.StoreFacts;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.storefront.Snapshot;
import dev.waybill.storefront.StoreShipments;
import dev.waybill.storefront.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One invoice, with what must be read beside it: its lines say neither what is digital nor what has shipped. */
public final class Invoice {
    static final int ORDER_CANCELLED = 70;
    private static final int ORDER_ON_HOLD = 80;
    private static final int PAID = 30;
    private static final int PARTLY_REFUNDED = 40;
    private static final int REFUNDED = 50;

    private final @Nullable JsonNode invoice;
    private final Duration upsellDeadline;
    private final Map<String, Reply> extras = new HashMap<>();

    Invoice(@Nullable JsonNode invoice, Duration upsellDeadline) {
        this.invoice = invoice;
        this.upsellDeadline = upsellDeadline;
    }

    public List<Call> extras() {
        return invoice == null || isCancelled()
                ? List.of()
                : Stream.concat(
                                Stream.of(editable(), summary()),
                                items().filter(Invoice::isProduct)
                                        .map(item -> Merchello.findProduct(text(item, "sku"))))
                        .distinct()
                        .toList();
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
        boolean paid = payment() == PAID || payment() == PARTLY_REFUNDED;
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
        String method = orders().map(order -> text(order, "deliveryMethod"))
                .filter(name -> !name.equals("Unknown"))
                .findFirst()
                .orElse(null);
        return new Snapshot.Live(
                createdAt,
                new Order(
                        text(invoice, "invoiceNumber"),
                        paid,
                        null,
                        text(invoice, "currencyCode"),
                        text(text(to, "email").isEmpty() ? invoice.path("billingAddress") : to, "email"),
                        address,
                        new Shipping(method, null),
                        items().map(this::line).toList(),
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
                // An invoice has no vendor, tags, weight or gift message.
                StoreFacts.NONE);
    }

    private Line line(JsonNode item) {
        String sku = text(item, "sku");
        boolean digital = isProduct(item)
                && Merchello.product(extra(Merchello.findProduct(sku)), sku)
                        .filter(product -> !product.path("isPhysicalProduct").asBoolean(true))
                        .isPresent();
        return new Line(
                text(item, "id"),
                sku,
                text(item, "name"),
                item.path("quantity").asInt(0),
                item.path("amount").asDecimalOpt().orElse(null),
                digital,
                Map.of());
    }

    private static boolean isProduct(JsonNode item) {
        return text(item, "lineItemType").equals("Product")
                && !text(item, "sku").isEmpty();
    }

    private Stream<JsonNode> items() {
        return orders().flatMap(order -> order.path("lineItems").valueStream())
                .filter(item -> Set.of("Product", "Custom").contains(text(item, "lineItemType")));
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

    private Reply extra(Call call) {
        return requireNonNull(extras.get(call.path()));
    }
}
