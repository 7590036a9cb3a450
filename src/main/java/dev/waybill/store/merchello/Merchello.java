package dev.waybill.store.merchello;

import static dev.waybill.json.Json.text;

import dev.waybill.config.Format;
import dev.waybill.config.Glob;
import dev.waybill.config.Section;
import dev.waybill.credential.Connection;
import dev.waybill.credential.Connections;
import dev.waybill.partner.Call;
import dev.waybill.partner.Connector;
import dev.waybill.partner.InboundWebhook;
import dev.waybill.partner.Reply;
import dev.waybill.partner.Wiring;
import dev.waybill.store.StoreKind;
import dev.waybill.storefront.Signatures;
import dev.waybill.storefront.StockForSale;
import dev.waybill.storefront.Storefront;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

@Component
class Merchello implements StoreKind {
    static final String API = "/umbraco/api/v1";

    static final int MOST_PRODUCTS_FOUND = 25;

    /** Webhooks go out before their change is committed, and the upsell hold can be set later in the same request. */
    private static final Duration READ_DELAY = Duration.ofSeconds(10);

    private final Connections connections;

    Merchello(Connections connections) {
        this.connections = connections;
    }

    @Override
    public String key() {
        return "merchello";
    }

    @Override
    public Connector configure(Section store) {
        return new Site(
                Storefront.Settings.read(store, READ_DELAY),
                connections.of(store, "merchello"),
                new Signatures("X-Merchello-Hmac-SHA256", store.list("webhook-secret", Format.TOKEN)),
                store.optional("upsell-deadline", Format.DURATION, Duration.ofMinutes(10)),
                store.optional("warehouse-id", Format.TEXT),
                store.optional("refunds", Format.FLAG, false),
                store.list("fees", Glob.FORMAT));
    }

    record Site(
            Storefront.Settings settings,
            Connection connection,
            Signatures signatures,
            Duration upsellDeadline,
            @Nullable String warehouseId,
            boolean refunds,
            List<Glob> fees)
            implements Storefront {
        @Override
        public void install(Wiring wiring) {
            settings.install(wiring, connection)
                    .bean("invoices", new Invoices(settings.since(), upsellDeadline, fees))
                    .bean("admin", new MerchelloAdmin(warehouseId, wiring.service(StockForSale.class)))
                    .bean("reservations", new Reservations(warehouseId, wiring.service(Clock.class)))
                    .routes(
                            "merchello-api",
                            "merchello-read",
                            "merchello-list",
                            "merchello-shipments",
                            "merchello-tell",
                            "merchello-stock",
                            "merchello-connect");
            if (refunds) {
                wiring.routes("merchello-preview-refund", "merchello-refund");
            }
        }

        @Override
        public String check(Wiring wiring) {
            JsonNode unused = wiring.call("api", Call.get(API + "/orders?page=1&pageSize=1"), Reply.class)
                    .list("/items");
            return "the API user can reach orders";
        }

        /** A payment's or a refund's own id is not the invoice's. */
        @Override
        public Optional<Hint> read(InboundWebhook webhook) {
            if (webhook.header("X-Merchello-Topic").equals("ping") && !signatures.isSigned(webhook)) {
                return Optional.empty();
            }
            JsonNode envelope = signatures.verify(webhook);
            JsonNode data = envelope.path("data");
            return switch (text(envelope, "topic")) {
                case "invoice.paid", "invoice.refunded" ->
                    Optional.of(new Hint(Hint.Kind.CHANGED, text(data, "invoiceId")));
                case "order.status_changed" ->
                    Optional.of(new Hint(Hint.Kind.CHANGED, text(data.path("order"), "invoiceId")));
                case "order.cancelled" -> Optional.of(new Hint(Hint.Kind.CHANGED, text(data, "id")));
                case "invoice.deleted" -> Optional.of(new Hint(Hint.Kind.DELETED, text(data, "id")));
                default -> Optional.empty();
            };
        }

        @Override
        public boolean dropsWebhooks() {
            return false;
        }
    }

    static String invoice(String id) {
        return API + "/orders/" + Call.encode(id);
    }

    /** It matches substrings, so {@link #product} picks from the answer. */
    static Call findProduct(String sku) {
        return Call.get(API + "/orders/product-autocomplete?limit=" + MOST_PRODUCTS_FOUND)
                .withQuery("query", sku);
    }

    static Optional<JsonNode> product(Reply found, String sku) {
        return found.list("")
                .valueStream()
                .filter(product -> text(product, "sku").equals(sku))
                .findFirst();
    }
}
