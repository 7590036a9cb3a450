package dev.waybill.store.shopify;

import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The access scopes that the shop has granted the app. */
record Scopes(Set<String> granted) {
    static final String POINTER = "/data/currentAppInstallation/accessScopes";

    static Scopes in(JsonNode list) {
        return new Scopes(Set.copyOf(list.findValuesAsString("handle")));
    }

    /** Leave to write includes leave to read. */
    boolean hasAny(String... scopes) {
        return Stream.of(scopes)
                .anyMatch(scope -> granted.contains(scope) || granted.contains(scope.replaceFirst("^read_", "write_")));
    }

    boolean showOtherServices() {
        return hasAny("read_third_party_fulfillment_orders", "read_marketplace_fulfillment_orders");
    }

    /** The app has a fulfillment service of its own, and is shown no other's orders. */
    boolean showOnlyOwnService() {
        return hasAny("read_assigned_fulfillment_orders") && !showOtherServices();
    }
}
