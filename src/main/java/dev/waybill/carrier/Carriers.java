package dev.waybill.carrier;

import dev.waybill.api.ApiException;
import dev.waybill.config.Glob;
import dev.waybill.config.Section;
import dev.waybill.partner.Partner;
import dev.waybill.shipment.CarrierDirectory;
import dev.waybill.shipment.Tracking;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * @param types every type that could be configured
 * @param rating the names of the accounts that are asked for rates
 */
public record Carriers(Map<String, Carrier> byName, Set<String> types, Set<String> rating) implements Partner.Group {
    public static Carriers read(Section waybill, List<CarrierKind> found) {
        // A team's own connector keeps its type when Waybill gains one of that name.
        List<CarrierKind> kinds =
                found.stream().sorted(Comparator.comparing(Carriers::isBuiltIn)).toList();
        Map<String, Carrier> carriers = new LinkedHashMap<>();
        waybill.named("carriers")
                .forEach((name, settings) -> settings.kind(kinds, CarrierKind::key)
                        .ifPresent(kind -> carriers.put(name, Carrier.read(name, kind, settings))));
        return new Carriers(
                carriers,
                kinds.stream().map(CarrierKind::key).collect(Collectors.toSet()),
                waybill.names("rates", "carriers"));
    }

    private static boolean isBuiltIn(CarrierKind kind) {
        return kind.getClass().getPackageName().startsWith(Carriers.class.getPackageName() + ".");
    }

    public Carrier get(String name) {
        return Optional.ofNullable(byName.get(name))
                .orElseThrow(
                        () -> ApiException.notFound("There is no carrier named '" + name + "' in the configuration."));
    }

    /** The key of the parcel's carrier, whether or not there is an account for it. Empty text if it is not known. */
    String keyOf(Tracking tracking, String number) {
        Optional<String> claimant = all().stream()
                .filter(carrier -> Glob.anyMatches(carrier.ownNumbers(), number))
                .map(Carrier::type)
                .findFirst();
        return CarrierDirectory.recognise(tracking, claimant).orElse("");
    }

    /** One account tracks for its type. One that gives no rates is preferred, because FedEx's keys do only one job. */
    Optional<Carrier> trackerOf(String type) {
        return all().stream()
                .filter(carrier -> carrier.type().equals(type) && carrier.mayTrack())
                .min(Comparator.comparing(carrier -> rating.contains(carrier.name())));
    }

    @Override
    public Collection<Carrier> all() {
        return byName.values();
    }
}
