package dev.waybill.store.shopify;

import dev.waybill.store.shopify.FulfillmentOrder.Request;
import dev.waybill.store.shopify.FulfillmentOrder.Stage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One order's fulfillment orders, and which of them are Waybill's to ship. */
final class FulfillmentOrders {
    private final List<String> locations;
    private final Scopes scopes;
    private final List<FulfillmentOrder> all = new ArrayList<>();
    private final Map<String, Boolean> isServiceByLocation = new HashMap<>();

    /** @param locations Waybill's; empty for all that are not a fulfillment service's */
    FulfillmentOrders(List<String> locations, Scopes scopes) {
        this.locations = locations;
        this.scopes = scopes;
    }

    void add(FulfillmentOrder part) {
        all.add(part);
    }

    void noteLocation(String location, boolean isService) {
        isServiceByLocation.put(location, isService);
    }

    List<FulfillmentOrder> all() {
        return all;
    }

    Stream<FulfillmentOrder> ours(Stage... stages) {
        return all.stream().filter(part -> List.of(stages).contains(part.stage()) && isOurs(part));
    }

    boolean isOurs(FulfillmentOrder part) {
        return isOurLocation(part.location()) && part.goesByCarrier() && !isLeftToAService(part);
    }

    /** Whether Waybill could have made a fulfillment there. */
    boolean shipsFrom(String location) {
        return all.stream().anyMatch(part -> part.location().equals(location) && isOurs(part));
    }

    private boolean isOurLocation(String location) {
        return locations.isEmpty() || locations.contains(location);
    }

    /** Naming a service's location claims what the service has not been asked to ship. */
    private boolean isLeftToAService(FulfillmentOrder part) {
        if (scopes.showOnlyOwnService()) {
            return false;
        }
        return part.request() == Request.STANDING
                || (locations.isEmpty()
                        && (part.request() == Request.ENDED
                                || part.supports("REQUEST_FULFILLMENT")
                                || isServiceByLocation.getOrDefault(part.location(), false)));
    }

    /** Nothing in it shows whether its location is a service's, as when it is held before any request is made. */
    boolean mayBeAServices(FulfillmentOrder part) {
        return scopes.showOtherServices()
                && locations.isEmpty()
                && isOurs(part)
                && !part.supports("CREATE_FULFILLMENT")
                && !isServiceByLocation.containsKey(part.location());
    }

    /** Why Waybill cannot tell what it is to ship. One that is held or scheduled shows whose it is when it opens. */
    Optional<String> doubt() {
        List<FulfillmentOrder> owed = all.stream()
                .filter(part -> isOurs(part) && part.needsShipping())
                .toList();
        return owed.stream()
                .flatMap(part -> part.unknownCode().stream())
                .findFirst()
                .map(code -> "A fulfillment order has the " + code
                        + ", which Waybill does not know. Ship it by hand, or upgrade Waybill and replay")
                .or(() -> owed.stream()
                        .filter(part -> part.stage() == Stage.OPEN && mayBeAServices(part))
                        .findFirst()
                        .map(part -> "Location " + GraphQl.idIn(part.location())
                                + " may be another fulfillment service's. Grant the scope read_locations"
                                + " or set the store's locations, and replay"));
    }
}
