package dev.waybill.store.woocommerce;

import static dev.waybill.json.Json.text;

import dev.waybill.config.Secret;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.store.StockUpdate;
import dev.waybill.storefront.Registration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/** The calls that find WooCommerce's products and set its webhooks. */
public record WooAdmin(List<Secret> webhookSecrets) {
    private static final List<String> TOPICS =
            List.of("order.created", "order.updated", "order.deleted", "order.restored");

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    record Webhook(String name, String topic, String deliveryUrl, String secret, String status) {}

    public Call findProduct(StockUpdate update) {
        return WooStock.search(update.sku());
    }

    /** For copies of the first release's route, which does not read the store's open orders. See {@link WooStock}. */
    public List<Call> setStock(@Body Reply found, @Variable("update") StockUpdate update) {
        return WooStock.products(found, update).stream()
                .map(product -> WooStock.set(product, update.available()))
                .toList();
    }

    public Call listWebhooks() {
        return WooPages.list(WooCommerce.API + "/webhooks?orderby=id");
    }

    /** The hourly check leaves alone one that a person has paused or deleted. */
    public List<Call> mendWebhooks(@Body Reply listed, @Variable(Registration.VARIABLE) Registration registration) {
        if (webhookSecrets.isEmpty()) {
            throw Failure.refused("Set the store's webhook-secret first, to any long run of letters and digits");
        }
        List<Call> calls = new ArrayList<>();
        for (String topic : TOPICS) {
            Webhook wanted = new Webhook(
                    "Waybill " + topic,
                    topic,
                    registration.url(),
                    webhookSecrets.get(0).reveal(),
                    "active");
            Optional<JsonNode> ours = listed.list("")
                    .valueStream()
                    .filter(hook -> text(hook, "topic").equals(topic)
                            && text(hook, "delivery_url").equals(registration.url()))
                    .findFirst();
            if (registration.firstTime()
                    || ours.filter(hook -> text(hook, "status").equals("disabled"))
                            .isPresent()) {
                calls.add(ours.map(hook -> Call.put(
                                WooCommerce.API + "/webhooks/" + hook.path("id").asLong(0), wanted))
                        .orElse(Call.post(WooCommerce.API + "/webhooks", Map.of(), wanted))
                        .carrying(webhookSecrets));
                registration.report((ours.isPresent() ? "Activating " : "Registering ") + topic);
            }
        }
        return calls;
    }
}
