package dev.waybill.carrier;

import dev.waybill.outbox.Lane;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Everyone in the configuration who can be asked about parcels, and which of them are asked about which. */
@Component
class Trackers {
    private final List<Tracker> all;

    Trackers(Carriers carriers, Providers providers) {
        Stream<Tracker> accounts = carriers.all().stream()
                .map(Carrier::type)
                .distinct()
                .flatMap(type -> carriers.trackerOf(type).stream())
                .map(Tracker::of);
        all = Stream.concat(accounts, providers.all().stream().flatMap(provider -> of(provider).stream()))
                .toList();
    }

    private static Optional<Tracker> of(Provider provider) {
        return provider.connector() instanceof ProviderTracking.Offered offered
                ? offered.ownTracking().in(provider.lane())
                : Optional.empty();
    }

    List<Tracker> all() {
        return all;
    }

    Optional<Tracker> in(Lane lane) {
        return all.stream().filter(tracker -> tracker.lane().equals(lane)).findFirst();
    }

    /** The keys of those who can follow the parcel: its own carrier's account, then its provider, then any other. */
    List<String> keysFor(String provider, ParcelDetails parcel) {
        return all.stream()
                .filter(tracker -> tracker.isAccount() || tracker.name().equals(provider))
                .filter(tracker -> tracker.follows().test(parcel))
                .sorted(Comparator.comparing((Tracker tracker) -> !tracker.key().equals(parcel.carrier()))
                        .thenComparing(Tracker::isAccount))
                .map(Tracker::key)
                .toList();
    }
}
