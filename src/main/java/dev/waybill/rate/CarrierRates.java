package dev.waybill.rate;

import dev.waybill.carrier.Consignment;
import dev.waybill.carrier.Place;
import dev.waybill.carrier.RatingApi;
import dev.waybill.config.Glob;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Calls;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/** A configured carrier's prices, filtered and marked up. */
record CarrierRates(RateSettings.Live settings, Calls routes, Clock clock) implements RateProvider {
    /** FedEx's limit, and the lower of the two. */
    static final int MOST_CARTONS = 100;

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
        } else if (consignment.cartons().size() > MOST_CARTONS) {
            throw Failure.refused("it takes at most " + MOST_CARTONS + " packages");
        }
        RatingApi.Request request =
                new RatingApi.Request(settings.accountNumber(), origin, consignment, LocalDate.now(clock));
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
                .toList();
    }
}
