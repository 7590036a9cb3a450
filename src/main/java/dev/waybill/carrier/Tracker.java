package dev.waybill.carrier;

import static java.util.Objects.requireNonNull;

import dev.waybill.outbox.Lane;
import java.util.function.Predicate;

/**
 * Someone who can be asked about parcels: an account, or a provider with tracking of its own.
 *
 * @param key the account's type, or {@link #PROVIDER}. It holds no name, so it survives a rename
 */
record Tracker(String key, Lane lane, int batchSize, Pace pace, Predicate<ParcelDetails> follows) {
    static final String PROVIDER = "provider";

    static Tracker of(Carrier account) {
        CarrierKind kind = account.kind();
        return new Tracker(account.type(), account.lane(), kind.batchSize(), account.pace(), kind::follows);
    }

    String name() {
        return requireNonNull(lane.partner());
    }

    boolean isAccount() {
        return !key.equals(PROVIDER);
    }
}
