package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;

import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import dev.waybill.credential.Connection;
import dev.waybill.credential.Connections;
import dev.waybill.credential.StaticKey;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Connector;
import dev.waybill.partner.InboundWebhook;
import dev.waybill.partner.Reply;
import dev.waybill.partner.Wiring;
import dev.waybill.store.StoreKind;
import dev.waybill.storefront.GiftMessageKeys;
import dev.waybill.storefront.Signatures;
import dev.waybill.storefront.Storefront;
import dev.waybill.storefront.Times;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

@Component
class Shopify implements StoreKind {
    private static final Format<String> LOCATION = Format.matching("(gid://shopify/Location/)?\\d+", "a location's id")
            .map(id -> GraphQl.gid("Location", GraphQl.idIn(id)));

    private final Connections connections;

    Shopify(Connections connections) {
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
        return new Shop(
                Storefront.Settings.read(store, Duration.ZERO),
                token == null ? connections.of(store, "shopify") : new StaticKey("X-Shopify-Access-Token", token),
                new Signatures("X-Shopify-Hmac-Sha256", secrets),
                new ShopifyOrders(
                        locations,
                        store.optional("test-orders", Format.FLAG, false),
                        store.optional("notify-customer", Format.FLAG, true),
                        store.optional(
                                "hold-risk", Format.oneOf(ShopifyOrders.RiskLimit.class), ShopifyOrders.RiskLimit.HIGH),
                        store.optional("product-tags", Format.FLAG, false),
                        GiftMessageKeys.read(store)),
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
                                            : null))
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

        /** Fulfillment orders outside the granted scopes are left out without a word, so this is worth checking. */
        @Override
        public String check(Wiring wiring) {
            String granted = wiring.call("api", GraphQl.call("Scopes", Map.of()), Reply.class)
                    .list("/data/currentAppInstallation/accessScopes")
                    .findValuesAsString("handle")
                    .toString();
            List<String> missing = Stream.of(
                            "write_orders",
                            "write_fulfillments",
                            "write_merchant_managed_fulfillment_orders",
                            stock ? "write_inventory" : null,
                            orders.productTags() ? "read_products" : null,
                            rates ? "write_shipping" : null)
                    .filter(Objects::nonNull)
                    .filter(scope -> !Pattern.compile(
                                    scope.replace("merchant_managed", "(merchant_managed|assigned|third_party)"))
                            .matcher(granted)
                            .find())
                    .toList();
            if (!missing.isEmpty()) {
                throw Failure.of(Failure.Kind.CREDENTIALS, "The app lacks the scopes " + String.join(", ", missing));
            }
            return "the app has every scope it needs";
        }

        /** By the body's shape, which is signed, and not by the topic, which is not. */
        @Override
        public Optional<Hint> read(InboundWebhook webhook) {
            JsonNode body = signatures.verify(webhook);
            String fulfillmentOrder = text(body.path("fulfillment_order"), "id");
            if (!fulfillmentOrder.isEmpty()) {
                return Optional.of(new Hint(Hint.Kind.INDIRECT, GraphQl.idIn(fulfillmentOrder)));
            }
            return Stream.of(text(body.path("order_edit"), "order_id"), text(body, "order_id"), text(body, "id"))
                    .filter(id -> id.matches("\\d+"))
                    .findFirst()
                    .map(id -> new Hint(kindOf(body), id));
        }

        /** A deletion's body is the id alone. */
        private Hint.Kind kindOf(JsonNode body) {
            boolean isDue = text(body, "financial_status").equals("paid")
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
