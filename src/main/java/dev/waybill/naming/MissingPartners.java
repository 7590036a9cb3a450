package dev.waybill.naming;

import dev.waybill.config.ConfigurationException;
import dev.waybill.order.OpenOrders;
import dev.waybill.outbox.OrderRef;
import dev.waybill.provider.Providers;
import dev.waybill.store.Stores;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Component;

/** Without its store an order's news reaches nobody, and without its provider nobody learns that it has shipped. */
@Component
class MissingPartners {
    private static final String STORE = """
            waybill.stores: '%1$s' is not in the configuration, and has %2$s.
              If it was renamed, add `formerly: %1$s` to the store under its new name.
              If it was removed, put it back until those orders have shipped or been cancelled.
              If it is gone for good, put it back all the same: it need not be reachable. Cancel the orders that must not ship, \
            resolve the dead letters of the events that it cannot take, and remove it once the rest have shipped.""";

    private static final String PROVIDER = """
            waybill.providers: '%1$s' is not in the configuration, and has or may have units of %2$s.
              If it was renamed, add `formerly: %1$s` to the provider under its new name.
              If it was removed, put it back, with no routing rule, until it has shipped them.
              If it is gone for good, put it back as `%1$s: {type: manual}`, with no routing rule. For each of its fulfilments, \
            record what it shipped, or confirm the cancellation and then reroute or refund. Then remove it.""";

    private final Stores stores;
    private final Providers providers;
    private final OpenOrders open;

    MissingPartners(Stores stores, Providers providers, OpenOrders open) {
        this.stores = stores;
        this.providers = providers;
        this.open = open;
    }

    /** Names them all at once. A former name counts as being in the configuration. */
    void refuseIfOrdersDependOnThem() {
        List<String> faults = new ArrayList<>();
        for (String store : open.stores()) {
            if (!stores.byName().containsKey(stores.formerNames().current(store))) {
                List<String> ids =
                        open.ofStore(store).stream().map(OrderRef::id).toList();
                if (!ids.isEmpty()) {
                    faults.add(STORE.formatted(store, Examples.of("open order", ids)));
                }
            }
        }
        for (String provider : open.providers()) {
            if (providers.find(providers.formerNames().current(provider)).isEmpty()) {
                List<OrderRef> held = open.heldBy(provider);
                if (!held.isEmpty()) {
                    faults.add(PROVIDER.formatted(provider, Examples.of("open order", held)));
                }
            }
        }
        if (!faults.isEmpty()) {
            throw new ConfigurationException(String.join("\n", faults) + "\nNo order was changed.");
        }
    }
}
