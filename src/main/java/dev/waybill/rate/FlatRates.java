package dev.waybill.rate;

import dev.waybill.carrier.AddressRules;
import dev.waybill.carrier.Consignment;
import dev.waybill.carrier.Place;
import dev.waybill.config.Format;
import dev.waybill.config.Section;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prices from the configuration. */
record FlatRates(List<Option> options, String currency) implements RateProvider {
    /**
     * @param providers whose groups it is offered for; empty for all
     * @param fallbackOnly offered only in place of a carrier that gave no answer
     */
    record Option(
            String id,
            String name,
            @Nullable Integer transitDays,
            List<String> providers,
            boolean fallbackOnly,
            List<Tier> prices) {}

    /** An empty condition always holds. */
    record Tier(
            List<String> countries,
            List<String> regions,
            @Nullable BigDecimal upToKg,
            BigDecimal price) {
        boolean fits(Consignment consignment) {
            return covers(consignment.destination())
                    && (upToKg == null || consignment.weightKg().compareTo(upToKg) <= 0);
        }

        boolean covers(Place to) {
            boolean inRegion = regions.stream().anyMatch(region -> AddressRules.isInRegion(to, region));
            boolean namedAsAState = inRegion && countries.contains("US") && AddressRules.isUsTerritory(to);
            return (countries.isEmpty() || countries.contains(to.countryCode()) || namedAsAState)
                    && (regions.isEmpty() || inRegion);
        }
    }

    static FlatRates read(Section rates, Format<String> provider, String currency) {
        return new FlatRates(
                rates.named("flat").entrySet().stream()
                        .map(entry -> {
                            Section option = entry.getValue();
                            List<Tier> prices = option.sections("prices").stream()
                                    .map(tier -> new Tier(
                                            tier.list("country", Format.COUNTRY),
                                            tier.list("region", Format.TEXT),
                                            tier.optional("up-to-kg", Format.DECIMAL),
                                            tier.required("price", Format.DECIMAL)))
                                    .toList();
                            if (prices.isEmpty()) {
                                option.fault(
                                        "prices", "is missing; expected a list such as [{country: US, price: 5.99}]");
                            }
                            return new Option(
                                    entry.getKey(),
                                    option.optional("name", Format.TEXT, entry.getKey()),
                                    option.optional("transit-days", Format.number(0, 365)),
                                    option.list("providers", provider),
                                    option.optional("fallback-only", Format.FLAG, false),
                                    prices);
                        })
                        .toList(),
                currency);
    }

    @Override
    public String name() {
        return "flat";
    }

    FlatRates usual() {
        return new FlatRates(
                options.stream().filter(option -> !option.fallbackOnly).toList(), currency);
    }

    /** The first tier that fits gives the price. */
    @Override
    public List<Offer> offers(String provider, Consignment consignment) {
        return options.stream()
                .filter(option -> option.providers.isEmpty() || option.providers.contains(provider))
                .flatMap(option -> option.prices.stream()
                        .filter(tier -> tier.fits(consignment))
                        .limit(1)
                        .map(tier ->
                                new Offer("so:" + option.id, option.name, tier.price, currency, option.transitDays)))
                .toList();
    }
}
