package dev.waybill.carrier;

import dev.waybill.api.ApiException;
import dev.waybill.config.Glob;
import dev.waybill.config.Section;
import dev.waybill.partner.Partner;
import dev.waybill.shipment.CarrierDirectory;
import dev.waybill.shipment.Tracking;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** @param types every type that could be configured */
public record Carriers(Map<String, Carrier> byName, Set<String> types) implements Partner.Group {
    public static Carriers read(Section waybill, List<CarrierKind> kinds) {
        Map<String, Carrier> carriers = new LinkedHashMap<>();
        waybill.named("carriers")
                .forEach((name, settings) -> settings.kind(kinds, CarrierKind::key)
                        .ifPresent(kind -> carriers.put(name, Carrier.read(name, kind, settings))));
        return new Carriers(carriers, kinds.stream().map(CarrierKind::key).collect(Collectors.toSet()));
    }

    public Carrier get(String name) {
        return Optional.ofNullable(byName.get(name))
                .orElseThrow(
                        () -> ApiException.notFound("There is no carrier named '" + name + "' in the configuration."));
    }

    /** The type that can follow this parcel, configured yet or not. */
    Optional<String> typeFor(Tracking tracking, String number) {
        Optional<String> claimant = all().stream()
                .filter(carrier -> Glob.anyMatches(carrier.ownNumbers(), number))
                .map(Carrier::type)
                .findFirst();
        return CarrierDirectory.recognise(tracking, claimant).filter(types::contains);
    }

    /** Of several accounts with one carrier, the first does the tracking. */
    Carrier trackerFor(Carrier account) {
        return all().stream()
                .filter(carrier -> carrier.type().equals(account.type()))
                .findFirst()
                .orElse(account);
    }

    @Override
    public Collection<Carrier> all() {
        return byName.values();
    }
}
