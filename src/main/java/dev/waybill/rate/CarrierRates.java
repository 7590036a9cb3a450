package dev.waybill.rate;

import static java.util.Comparator.comparing;
import static java.util.function.BinaryOperator.minBy;
import static java.util.stream.Collectors.toMap;

import dev.waybill.carrier.Consignment;
import dev.waybill.carrier.Declined;
import dev.waybill.carrier.Place;
import dev.waybill.carrier.RatingApi;
import dev.waybill.config.Glob;
import dev.waybill.partner.Calls;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;

/** A configured carrier's prices, filtered and marked up. */
record CarrierRates(RateSettings.Live settings, RateSettings rates, Calls routes, Clock clock) implements RateProvider {
    @Override
    public String name() {
        return settings.carrier().name();
    }

    @Override
    public List<Offer> offers(String provider, Consignment consignment) {
        Place origin = consignment.origin();
        if (origin == null
                || !(settings.providers().isEmpty() || settings.providers().contains(provider))) {
            return List.of();
        } else if (consignment.cartons().size() > Boxes.MOST_LISTED) {
            throw new Declined("there are more than " + Boxes.MOST_LISTED + " packages");
        }
        RatingApi.Request request = new RatingApi.Request(
                settings.accountNumber(),
                origin,
                consignment,
                LocalDate.now(clock),
                origin.currency()
                        .flatMap(local -> rates.convert(consignment.value(), consignment.currency(), local))
                        .orElse(null));
        BigDecimal markup = BigDecimal.ONE.add(settings.markupPercent().movePointLeft(2));
        return Arrays.stream(routes.request(
                        "direct:" + settings.carrier().lane() + ".rate", request, RatingApi.Price[].class))
                .filter(price ->
                        (settings.services().isEmpty() || Glob.anyMatches(settings.services(), price.serviceCode()))
                                && !Glob.anyMatches(settings.excluded(), price.serviceCode()))
                .map(price -> new Offer(
                        "dyn:" + name() + ":" + price.serviceCode(),
                        price.name(),
                        price.amount().multiply(markup),
                        price.currency(),
                        price.transitDays()))
                // A service can be listed again with a supplement, such as for a Saturday. A key stands for one price.
                .collect(toMap(Offer::selectionKey, offer -> offer, minBy(comparing(Offer::price)), LinkedHashMap::new))
                .values()
                .stream()
                .toList();
    }
}
