package dev.waybill.store.woocommerce;

import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import dev.waybill.json.Json;
import dev.waybill.partner.Call;
import dev.waybill.partner.Connector;
import dev.waybill.partner.InboundWebhook;
import dev.waybill.partner.Reply;
import dev.waybill.partner.Wiring;
import dev.waybill.store.StoreKind;
import dev.waybill.storefront.Signatures;
import dev.waybill.storefront.Storefront;
import java.time.Duration;
import java.util.Map;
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
                new WooTracking(
                        store.optional("tracking", Format.oneOf(WooTracking.Way.class), WooTracking.Way.NOTES),
                        store.optional("notify-customer", Format.FLAG, true)),
                store.optional("hold-cash-on-delivery", Format.FLAG, false),
                WooFacts.read(store));
    }

    private record Site(
            Storefront.Settings settings,
            WooLogin login,
            Signatures signatures,
            WooTracking tracking,
            boolean holdsCashOnDelivery,
            WooFacts facts)
            implements Storefront {
        @Override
        public void install(Wiring wiring) {
            settings.install(wiring, login.basic())
                    .bean("login", login)
                    .bean(
                            "orders",
                            new WooOrders(tracking.way() == WooTracking.Way.FULFILLMENTS, holdsCashOnDelivery, facts))
                    .bean("tracking", tracking)
                    .bean("admin", new WooAdmin(signatures.secrets()))
                    .routes(
                            "woocommerce-api",
                            "woocommerce-read",
                            "woocommerce-list",
                            "woocommerce-shipments",
                            "woocommerce-tell",
                            "woocommerce-stock",
                            "woocommerce-connect");
        }

        /** An empty batch changes nothing, and is refused to a key that may only read. */
        @Override
        public String check(Wiring wiring) {
            JsonNode orders = wiring.call("api", Call.get(API + "/orders?per_page=1"), Reply.class)
                    .list("");
            wiring.call("api", Call.post(API + "/products/batch", Map.of(), Map.of()), Reply.class);
            if (!orders.isEmpty()) {
                wiring.call("api", Call.get(tracking.path(Json.text(orders.get(0), "id"))), Reply.class);
            }
            return "the key can read and write";
        }

        /** The delivery id can be shared by different orders, and the topic is not signed, so neither is used. */
        @Override
        public Optional<Hint> read(InboundWebhook webhook) {
            if (webhook.body().matches("webhook_id=\\d+")) {
                return Optional.empty();
            }
            JsonNode order = signatures.verify(webhook);
            return Optional.of(Json.text(order, "id"))
                    .filter(id -> id.matches("\\d+") && (order.size() == 1 || order.has("line_items")))
                    .map(id -> new Hint(order.size() == 1 ? Hint.Kind.REMOVED : Hint.Kind.CHANGED, id));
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
