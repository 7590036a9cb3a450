package dev.waybill.carrier.fedex;

import static dev.waybill.json.Json.text;

import dev.waybill.carrier.RateError;
import dev.waybill.carrier.RatingApi;
import dev.waybill.carrier.Scans;
import dev.waybill.json.Json;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

public final class FedExRating implements RatingApi {
    /** The account's own prices. The only other that counts is the list price: an incentive is for one shipment. */
    private static final Set<String> NEGOTIATED = Set.of("ACCOUNT", "PREFERRED", "PREFERRED_CURRENCY");

    /** FedEx has hundreds of codes, made of words: DESTINATION.POSTALCODE.MISSING.ORINVALID. */
    private static final Pattern BASKETS_CODE =
            Pattern.compile("DESTINATION|RECIPIENT|POSTAL|ZIP|\\b(CITY|STATE|COUNTRY)"
                    + "|NOSERVICE|LOCATION\\.UNAVAILABLE|FEDEXSERVICE\\.NOT|WEIGHT|DIMENSION");

    private static final Pattern OUR_SIDE = Pattern.compile("(?i)origin(?!.{0,8}destination)|shipper|sender|account");
    private static final List<String> NUMBERS = List.of(
            "ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE TEN ELEVEN TWELVE THIRTEEN FOURTEEN FIFTEEN SIXTEEN SEVENTEEN EIGHTEEN NINETEEN TWENTY"
                    .split(" "));

    @Override
    public Call ask(Request request) {
        return Call.post("/rate/v1/rates/quotes", Map.of(), FedExQuote.of(request))
                .repeatable()
                .expecting(400, 422);
    }

    /** Alerts beside prices can sound like failures, and are not. With no prices, they are the reason. */
    @Override
    public List<Price> read(Reply reply, Request request) {
        JsonNode body = reply.json();
        JsonNode services = body.at("/output/rateReplyDetails");
        List<Price> prices = Json.oneOrMany(services)
                .flatMap(service -> price(service, request).stream())
                .toList();
        if (!prices.isEmpty()) {
            return prices;
        }
        List<RateError> errors = Json.oneOrMany(
                        body.hasNonNull("errors") ? body.path("errors") : body.at("/output/alerts"))
                .map(error -> new RateError(text(error, "code"), text(error, "message")))
                .toList();
        if (errors.isEmpty() && services.isArray() && services.isEmpty()) {
            return List.of();
        }
        throw RateError.toThrow(reply, errors, FedExRating::isBasketsFault);
    }

    private static boolean isBasketsFault(RateError error) {
        return BASKETS_CODE.matcher(error.code()).find()
                && !OUR_SIDE.matcher(error.code() + " " + error.message()).find();
    }

    /** By type and currency, never by position: one reply can mix currencies. Nothing is carried for nothing. */
    private static Optional<Price> price(JsonNode service, Request request) {
        String code = text(service, "serviceType");
        Comparator<JsonNode> preference = Comparator.<JsonNode, Boolean>comparing(
                        rate -> NEGOTIATED.contains(text(rate, "rateType")))
                .thenComparing(
                        rate -> currency(rate).equals(request.consignment().currency()))
                .thenComparing(rate -> text(rate, "rateType").equals("ACCOUNT"));
        return Json.oneOrMany(service.path("ratedShipmentDetails"))
                .filter(rate -> NEGOTIATED.contains(text(rate, "rateType"))
                        || text(rate, "rateType").equals("LIST"))
                .filter(rate -> !code.isEmpty() && charge(rate).signum() > 0)
                .max(preference)
                .map(rate -> new Price(
                        code,
                        text(service, "serviceName").isEmpty() ? code : text(service, "serviceName"),
                        charge(rate),
                        currency(rate),
                        days(service, request.today())));
    }

    private static BigDecimal charge(JsonNode rate) {
        return rate.path("totalNetCharge").asDecimal(BigDecimal.ZERO);
    }

    private static String currency(JsonNode rate) {
        return FedExCurrencies.toIso(
                text(text(rate, "currency").isEmpty() ? rate.path("shipmentRateDetail") : rate, "currency"));
    }

    /** In words such as THREE_DAYS, or as the day of delivery, or not at all. */
    private static @Nullable Integer days(JsonNode service, LocalDate today) {
        return Stream.of("/commit/transitDays/minimumTransitTime", "/operationalDetail/transitTime")
                .map(field -> NUMBERS.indexOf(service.at(field).asString("").split("_", 2)[0]))
                .filter(days -> days >= 0)
                .findFirst()
                .or(() -> Scans.Stamp.parse(
                                service.at("/commit/dateDetail/dayFormat").asString(""))
                        .map(Scans.Stamp::day)
                        .filter(day -> !day.isBefore(today))
                        .map(day -> (int) today.plusDays(1)
                                .datesUntil(day.plusDays(1))
                                .filter(date -> date.getDayOfWeek().getValue() <= 5)
                                .count()))
                .orElse(null);
    }
}
