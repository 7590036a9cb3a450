package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;

import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import dev.waybill.credential.Connection;
import dev.waybill.credential.Connections;
import dev.waybill.credential.StaticKey;
import dev.waybill.order.OrderQueries;
import dev.waybill.partner.Connector;
import dev.waybill.partner.InboundWebhook;
import dev.waybill.partner.Reply;
import dev.waybill.partner.Wiring;
import dev.waybill.store.StoreKind;
import dev.waybill.storefront.GiftMessageKeys;
import dev.waybill.storefront.Signatures;
import dev.waybill.storefront.StockForSale;
import dev.waybill.storefront.Storefront;
import dev.waybill.storefront.Times;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

@Component
class Shopify implements StoreKind {
    private static final Format<String> LOCATION = Format.matching("(gid://shopify/Location/)?\\d+", "a location's id")
            .map(id -> GraphQl.gid("Location", GraphQl.idIn(id)));

    private final Connections connections;
    private final ObjectProvider<OrderQueries> queries;

    Shopify(Connections connections, ObjectProvider<OrderQueries> queries) {
        this.queries = queries;
        this.connections = connections;
    }

    @Override
    public String key() {
        return "shopify";
    }

    @Override
    public Connector configure(Section store) {
        Secret token = store.optional("access-token", Format.TOKEN);
        List<Secret> secrets = Stream.concat(
                        store.list("webhook-secret", Format.TOKEN).stream(),
                        Stream.ofNullable(store.optional("client-secret", Format.TOKEN)))
                .toList();
        boolean rates = store.optional("rates", Format.FLAG, false);
        if (rates && secrets.isEmpty()) {
            store.fault("rates", "needs client-secret or webhook-secret");
        }
        List<String> locations = store.list("locations", LOCATION);
        Storefront.Settings settings = Storefront.Settings.read(store, Duration.ZERO);
        return new Shop(
                settings,
                token == null ? connections.of(store, "shopify") : new StaticKey("X-Shopify-Access-Token", token),
                new Signatures("X-Shopify-Hmac-Sha256", secrets),
                new ShopifyOrders(
                        locations,
                        store.optional("test-orders", Format.FLAG, false),
                        store.optional("notify-customer", Format.FLAG, true),
                        store.optional(
                                "hold-risk", Format.oneOf(ShopifyOrders.RiskLimit.class), ShopifyOrders.RiskLimit.HIGH),
                        store.optional("product-tags", Format.FLAG, false),
                        GiftMessageKeys.read(store),
                        settings.shipAuthorised(),
                        store.optional("partial-holds", Format.FLAG, false),
                        order -> queries.getObject().standing(order)),
                store.optional("stock", Format.FLAG, true),
                rates);
    }

    record Shop(
            Storefront.Settings settings,
            Connection connection,
            Signatures signatures,
            ShopifyOrders orders,
            boolean stock,
            boolean rates)
            implements Storefront {
        private static final String RATES = "rates";

        @Override
        public void install(Wiring wiring) {
            settings.install(wiring, connection)
                    .bean("graphQl", new GraphQl())
                    .bean("orders", orders)
                    .bean(
                            "admin",
                            new ShopifyAdmin(
                                    orders.locations(),
                                    rates
                                            ? new Secret(Signatures.sign(
                                                    signatures.secrets().get(0), RATES))
                                            : null,
                                    wiring.service(StockForSale.class)))
                    .routes(
                            "shopify-api",
                            "shopify-order",
                            "shopify-read",
                            "shopify-locate",
                            "shopify-list",
                            "shopify-shipments",
                            "shopify-tell",
                            "shopify-stock",
                            "shopify-connect");
        }

        @Override
        public String check(Wiring wiring) {
            return new ShopifyCheck(orders, stock, rates, call -> wiring.call("api", call, Reply.class)).run();
        }

        /** By the body's shape, which is signed, and not by the topic, which is not. */
        @Override
        public Optional<Hint> read(InboundWebhook webhook) {
            JsonNode body = signatures.verify(webhook);
            return Stream.of(text(body.path("order_edit"), "order_id"), text(body, "order_id"), text(body, "id"))
                    .filter(id -> id.matches("\\d+"))
                    .findFirst()
                    .map(id -> new Hint(kindOf(body), id))
                    .or(() -> ShopifyOrders.fulfillmentOrdersIn(body).map(ids -> new Hint(Hint.Kind.INDIRECT, ids)));
        }

        /** A deletion's body is the id alone. */
        private Hint.Kind kindOf(JsonNode body) {
            String payment = text(body, "financial_status");
            boolean isDue = (payment.equals("paid") || (payment.equals("authorized") && settings.shipAuthorised()))
                    && !text(body, "fulfillment_status").equals("fulfilled")
                    && !body.hasNonNull("cancelled_at")
                    && !body.hasNonNull("closed_at")
                    && !body.path("test").asBoolean(false)
                    && Times.utc(text(body, "created_at"))
                            .filter(settings.since()::isBefore)
                            .isPresent();
            return isDue ? Hint.Kind.DUE : body.size() == 1 && body.has("id") ? Hint.Kind.REMOVED : Hint.Kind.CHANGED;
        }

        @Override
        public boolean listsSelections() {
            return true;
        }

        @Override
        public Optional<String> whyOrdersMayBeHidden() {
            return Optional.of("Shopify hides an order after 60 days unless the app has the scope read_all_orders.");
        }

        /** Shopify may not sign rate callbacks, so their URL holds a token. */
        boolean mayAskForRates(InboundWebhook webhook, String token) {
            return rates && (signatures.isSigned(webhook) || signatures.matches(token, RATES));
        }

        @Override
        public boolean dropsWebhooks() {
            return !signatures.secrets().isEmpty();
        }
    }
}
