package dev.waybill.order.routing;

import dev.waybill.order.Address;
import dev.waybill.order.Routable;
import dev.waybill.provider.supplier.rows.advice.Verdict;
import dev.waybill.shipment.RegionNames;
import java.util.List;
import java.util.Map;

/** @param byCountry the rule's regions in each of its countries, as {@link RegionNames#key} gives them */
record Regions(Map<String, List<String>> byCountry) implements Condition {
    @Override
    public Verdict check(Routable piece) {
        return checkPlace(piece.order().shipTo());
    }

    @Override
    public Verdict checkPlace(Address to) {
        List<String> wanted = byCountry.getOrDefault(to.countryCode(), List.of());
        return wanted.isEmpty()
                ? Verdict.of(false)
                : RegionNames.key(to.countryCode(), to.regionCode())
                        .map(region -> Verdict.of(wanted.contains(region)))
                        .orElse(Verdict.notKnown("the region"));
    }
}
