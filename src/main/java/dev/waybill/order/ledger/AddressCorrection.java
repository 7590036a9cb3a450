package dev.waybill.order.ledger;

import dev.waybill.order.Address;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Staff's address, in place of the store's. */
record AddressCorrection(Address wrong, Address right) {
    private static final Set<String> PLACE = Set.of("addressOne", "townCity", "postalCode", "countryCode");

    /** It stands while the store gives the same wrong place. Other details that the store has changed are taken. */
    Address applyTo(Address stated) {
        List<String> changed = stated.differencesFrom(wrong);
        if (!Collections.disjoint(changed, PLACE)) {
            return stated;
        }
        return new Address(
                (changed.contains("name") ? stated : right).name(),
                (changed.contains("company") ? stated : right).company(),
                right.addressOne(),
                (changed.contains("addressTwo") ? stated : right).addressTwo(),
                right.townCity(),
                (changed.contains("regionCode") ? stated : right).regionCode(),
                right.postalCode(),
                right.countryCode(),
                (Objects.equals(stated.phone(), wrong.phone()) ? right : stated).phone());
    }
}
