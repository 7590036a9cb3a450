package dev.waybill.naming;

import dev.waybill.config.ConfigurationException;
import dev.waybill.outbox.Lane;
import dev.waybill.partner.RenameHistory.Kind;
import dev.waybill.provider.Provider;
import dev.waybill.store.Store;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * One former name of one store or provider.
 *
 * @param otherPartners the names of the partners of other kinds, such as carriers, which are free to equal this one's
 */
record Rename(Kind kind, String from, String to, Set<String> otherPartners) {
    boolean isOfStore() {
        return kind == Kind.STORE;
    }

    String fromConnection() {
        return kind.plural() + "-" + from;
    }

    String toConnection() {
        return kind.plural() + "-" + to;
    }

    /** The new name of each of its lanes, by the old. */
    Map<String, String> lanes() {
        Map<String, String> lanes = new LinkedHashMap<>();
        if (isOfStore()) {
            lanes.put(Store.laneOf(from).name(), Store.laneOf(to).name());
            lanes.put(Lane.of("stock", from).name(), Lane.of("stock", to).name());
        } else {
            lanes.put(Provider.laneOf(from).name(), Provider.laneOf(to).name());
            lanes.put(Provider.inboxOf(from).name(), Provider.inboxOf(to).name());
        }
        if (!otherPartners.contains(fromConnection())) {
            lanes.put(
                    Lane.of("connections", fromConnection()).name(),
                    Lane.of("connections", toConnection()).name());
        }
        return lanes;
    }

    /** For places that name a partner without its kind: the new name by the old, where no other partner can be meant. */
    Map<String, String> partners() {
        Map<String, String> partners = new LinkedHashMap<>(Map.of(from, to, fromConnection(), toConnection()));
        partners.keySet().removeAll(otherPartners);
        return partners;
    }

    ConfigurationException refused(String why) {
        return new ConfigurationException(
                "waybill.%s.%s.formerly: '%s' cannot be renamed to '%2$s': %s. Nothing was renamed"
                        .formatted(kind.plural(), to, from, why));
    }
}
