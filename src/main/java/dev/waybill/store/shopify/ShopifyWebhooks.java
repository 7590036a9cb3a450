package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;

import dev.waybill.config.Secret;
import dev.waybill.partner.Call;
import dev.waybill.storefront.Registration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The app's webhooks and carrier services, and the calls that register those that are missing. */
public final class ShopifyWebhooks extends PagedRead {
    private static final List<String> TOPICS = List.of(
            "ORDERS_PAID",
            "ORDERS_UPDATED",
            "ORDERS_EDITED",
            "ORDERS_CANCELLED",
            "ORDERS_DELETE",
            "ORDERS_RISK_ASSESSMENT_CHANGED",
            "REFUNDS_CREATE",
            "FULFILLMENT_ORDERS_PLACED_ON_HOLD",
            "FULFILLMENT_ORDERS_HOLD_RELEASED",
            "FULFILLMENT_ORDERS_ORDER_ROUTING_COMPLETE",
            "FULFILLMENT_ORDERS_MOVED",
            "FULFILLMENT_ORDERS_SPLIT",
            "FULFILLMENT_ORDERS_MERGED",
            "FULFILLMENT_ORDERS_CANCELLED",
            "FULFILLMENT_ORDERS_RESCHEDULED",
            "FULFILLMENT_ORDERS_SCHEDULED_FULFILLMENT_ORDER_READY",
            "FULFILLMENT_ORDERS_FULFILLMENT_REQUEST_SUBMITTED",
            "FULFILLMENT_ORDERS_FULFILLMENT_REQUEST_REJECTED",
            "FULFILLMENT_ORDERS_CANCELLATION_REQUEST_ACCEPTED",
            "FULFILLMENTS_CREATE",
            "FULFILLMENTS_UPDATE");

    private static final String WEBHOOKS = "/data/webhookSubscriptions";
    private static final String CARRIER_SERVICES = "/data/carrierServices";

    private final Registration registration;
    private final @Nullable Secret ratesToken;
    private final Set<String> subscribed = new HashSet<>();
    private boolean offersRates;

    /** @param ratesToken null unless the shop asks Waybill for rates */
    ShopifyWebhooks(Registration registration, @Nullable Secret ratesToken) {
        this.registration = registration;
        this.ratesToken = ratesToken;
        ask("Webhooks", Map.of("rates", ratesToken != null), reply -> {
            takeAndAskForRest(reply, "Webhooks", Map.of("rates", false), WEBHOOKS, this::takeWebhook);
            if (ratesToken != null) {
                takeAndAskForRest(reply, "MoreCarrierServices", Map.of(), CARRIER_SERVICES, this::takeCarrierService);
            }
        });
    }

    private void takeWebhook(JsonNode hook) {
        if (text(hook, "uri").equals(registration.url())) {
            subscribed.add(text(hook, "topic"));
        }
    }

    private void takeCarrierService(JsonNode service) {
        offersRates |= text(service, "callbackUrl").startsWith(ratesUrl());
    }

    private String ratesUrl() {
        return registration.url() + "/rates";
    }

    /** Shopify deletes a subscription that keeps failing, so reviving one is registering it again. */
    public List<Call> changes() {
        List<Call> calls = new ArrayList<>();
        for (String topic : TOPICS) {
            if (!subscribed.contains(topic)) {
                calls.add(GraphQl.call("Subscribe", Map.of("topic", topic, "uri", registration.url())));
                registration.report("Registering " + topic);
            }
        }
        if (ratesToken != null && registration.firstTime() && !offersRates) {
            calls.add(GraphQl.call(
                    "OfferRates", Map.of("url", ratesUrl() + "?token=" + Call.encode(ratesToken.reveal()))));
            registration.report("Registering the carrier service");
        }
        return calls;
    }
}
