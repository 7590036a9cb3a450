package dev.waybill.store.woocommerce;

import static java.util.Objects.requireNonNull;

import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import dev.waybill.json.Json;
import dev.waybill.order.OrderQueries;
import dev.waybill.outbox.Outbox;
import dev.waybill.partner.Connector;
import dev.waybill.partner.EmbeddedJson;
import dev.waybill.partner.InboundWebhook;
import dev.waybill.partner.Reply;
import dev.waybill.partner.Wiring;
import dev.waybill.store.StoreKind;
import dev.waybill.storefront.Reads;
import dev.waybill.storefront.Signatures;
import dev.waybill.storefront.StockForSale;
import dev.waybill.storefront.StoreOrders;
import dev.waybill.storefront.Storefront;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

@Component
class WooCommerce implements StoreKind {
    static final String API = "/wp-json/wc/v3";

    @Override
    public String key() {
        return "woocommerce";
    }

    @Override
    public Connector configure(Section store) {
        // WooCommerce decodes HTML entities in the secret before it signs.
        Secret webhookSecret = store.optional(
                "webhook-secret",
                Format.matching("[^&<>\"']+", "a secret without & < > or quotes")
                        .map(Secret::new));
        return new Site(
                Storefront.Settings.read(store, Duration.ZERO),
                new WooLogin(
                        store.required("consumer-key", Format.TOKEN),
                        store.required("consumer-secret", Format.TOKEN),
                        store.optional("keys-in-query", Format.FLAG, false)),
                new Signatures(
                        "X-WC-Webhook-Signature",
                        Stream.ofNullable(webhookSecret).toList()),
                store.optional("tracking", Format.oneOf(WooTracking.Way.class), WooTracking.Way.NOTES),
                store.optional("notify-customer", Format.FLAG, true),
                store.optional("hold-cash-on-delivery", Format.FLAG, false),
                Stream.concat(
                                Stream.of("processing", "on-hold"),
                                store
                                        .list(
                                                "open-statuses",
                                                Format.matching("[\\w-]+", "a status such as partially-paid"))
                                        .stream())
                        .distinct()
                        .toList(),
                WooFacts.read(store));
    }

    private record Site(
            Storefront.Settings settings,
            WooLogin login,
            Signatures signatures,
            WooTracking.Way way,
            boolean notifyCustomer,
            boolean holdsCashOnDelivery,
            List<String> openStatuses,
            WooFacts facts)
            implements Storefront {
        @Override
        public void install(Wiring wiring) {
            KnownOrders known =
                    new KnownOrders(requireNonNull(wiring.lane().partner()), wiring.service(OrderQueries.class));
            WooOrder.Settings reading = new WooOrder.Settings(
                    way == WooTracking.Way.FULFILLMENTS, holdsCashOnDelivery, settings.shipAuthorised(), facts);
            settings.install(wiring, login.basic())
                    .bean("login", login)
                    .bean("replies", new WooReplies())
                    .bean("orders", new WooOrders(reading, known))
                    .bean("tracking", new WooTracking(way, notifyCustomer, known))
                    .bean(
                            "completion",
                            new WooCompletion(
                                    known,
                                    wiring.service(StoreOrders.class),
                                    wiring.service(Reads.class),
                                    wiring.service(Outbox.class)))
                    .bean("stock", new WooStock(openStatuses, wiring.service(StockForSale.class)))
                    .bean("admin", new WooAdmin(signatures.secrets()))
                    .routes(
                            "woocommerce-api",
                            "woocommerce-pages",
                            "woocommerce-read",
                            "woocommerce-list",
                            "woocommerce-shipments",
                            "woocommerce-tell",
                            "woocommerce-stock",
                            "woocommerce-connect");
        }

        @Override
        public String check(Wiring wiring) {
            return new WooCheck(call -> wiring.call("api", call, Reply.class)).run(way, openStatuses);
        }

        /** The delivery id can be shared by different orders, and the topic is not signed, so neither is used. */
        @Override
        public Optional<Hint> read(InboundWebhook webhook) {
            if (webhook.body().matches("\\uFEFF?webhook_id=\\d+")) {
                return Optional.empty();
            }
            JsonNode order = signedOrder(webhook);
            return Optional.of(Json.text(order, "id"))
                    .filter(id -> id.matches("\\d+") && (order.size() == 1 || order.has("line_items")))
                    .map(id -> new Hint(order.size() == 1 ? Hint.Kind.REMOVED : Hint.Kind.CHANGED, id));
        }

        /** The signature may cover what surrounds the JSON, or the JSON alone. */
        private JsonNode signedOrder(InboundWebhook webhook) {
            String json = EmbeddedJson.in(webhook.body()).orElse(webhook.body());
            return !json.equals(webhook.body()) && signatures.isSigned(webhook)
                    ? Json.MAPPER.readTree(json)
                    : signatures.verify(new InboundWebhook(webhook.headers(), json));
        }

        @Override
        public boolean listsSelections() {
            return true;
        }

        @Override
        public boolean dropsWebhooks() {
            return !signatures.secrets().isEmpty();
        }
    }
}
