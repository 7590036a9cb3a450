package dev.waybill.order.routing;

import dev.waybill.order.Address;
import dev.waybill.order.Routable;
import dev.waybill.provider.supplier.rows.advice.Verdict;
import java.util.List;
import java.util.Map;

/** @param byCountry the rule's patterns that make sense in each of its countries */
record Postcodes(Map<String, List<PostcodeRange>> byCountry) implements Condition {
    @Override
    public Verdict check(Routable piece) {
        return checkPlace(piece.order().shipTo());
    }

    @Override
    public Verdict checkPlace(Address to) {
        List<PostcodeRange> ranges = byCountry.getOrDefault(to.countryCode(), List.of());
        return ranges.isEmpty()
                ? Verdict.of(false)
                : Postcode.ofAddress(to.countryCode(), to.postalCode())
                        .map(code -> Verdict.of(ranges.stream().anyMatch(range -> range.holds(code))))
                        .orElseGet(() -> new Verdict(false, fault(to)));
    }

    private static String fault(Address to) {
        return Postcode.mayLackLeadingZero(to.countryCode(), to.postalCode())
                ? "the ZIP code is too short, and may have lost a leading zero"
                : "the postcode is missing or cannot be read";
    }
}
