package dev.waybill.carrier.ups;

import static dev.waybill.json.Json.text;

import dev.waybill.carrier.Place;
import dev.waybill.carrier.RateError;
import dev.waybill.carrier.RatingApi;
import dev.waybill.json.Json;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

public final class UpsRating implements RatingApi {
    private static final Map<String, String> NAMES = Stream.of(
                    "01 Next Day Air",
                    "02 2nd Day Air",
                    "03 Ground",
                    "07 Worldwide Express",
                    "08 Worldwide Expedited",
                    "11 Standard",
                    "12 3 Day Select",
                    "13 Next Day Air Saver",
                    "14 Next Day Air Early",
                    "54 Worldwide Express Plus",
                    "59 2nd Day Air A.M.",
                    "65 Saver",
                    "71 Worldwide Express Freight Midday",
                    "75 Heavy Goods",
                    "96 Worldwide Express Freight")
            .collect(Collectors.toMap(entry -> entry.substring(0, 2), entry -> entry.substring(3)));

    /** An incomplete destination, no service to it, or packages that are too many, too heavy or too large. */
    private static final Set<String> BASKETS_CODES = Set.of(
            "110010 110012 110013 110045 110208 111100 111210 110003 111035 111036 111050 111055 111056".split(" "));

    /** The specification lists no codes, so others are known by their words. */
    private static final Pattern BASKETS_WORDS = Pattern.compile(
            "(?i)ship ?to\\b|destination|consignee"
                    + "|package exceeds|maximum per package|between the selected|^(?!.*(ship ?from|shipper|origin)).*postal ?code");

    /** A wrong postcode and a wrong state. UPS uses them for either address, and quotes the part that is wrong. */
    private static final Map<String, Function<Place, String>> EITHER_ADDRESS =
            Map.of("111285", Place::postalCode, "111286", Place::regionCode);

    @Override
    public Call ask(Request request) {
        return Call.post("/api/rating/v2409/Shoptimeintransit", Ups.headers(), UpsRateRequest.of(request))
                .repeatable()
                .expecting(400, 422);
    }

    /** Alerts beside prices are routine. With no prices, they are the reason. */
    @Override
    public List<Price> read(Reply reply, Request request) {
        JsonNode body = reply.json();
        JsonNode response = body.at("/RateResponse/Response");
        JsonNode services = body.at("/RateResponse/RatedShipment");
        boolean succeeded = !text(response.path("ResponseStatus"), "Code").equals("0");
        List<Price> prices = Json.oneOrMany(services)
                .flatMap(service -> price(service).stream())
                .toList();
        if (succeeded && !prices.isEmpty()) {
            return prices;
        }
        List<RateError> errors = Stream.concat(
                        Json.oneOrMany(body.at("/response/errors"))
                                .map(error -> new RateError(text(error, "code"), text(error, "message"))),
                        Json.oneOrMany(response.path("Alert"))
                                .map(alert -> new RateError(text(alert, "Code"), text(alert, "Description"))))
                .toList();
        if (succeeded && errors.isEmpty() && services.isArray() && services.isEmpty()) {
            return List.of();
        }
        throw RateError.toThrow(reply, errors, error -> isBasketsFault(error, request));
    }

    private static boolean isBasketsFault(RateError error, Request request) {
        Function<Place, String> part = EITHER_ADDRESS.get(error.code());
        if (part == null) {
            return BASKETS_CODES.contains(error.code())
                    || BASKETS_WORDS.matcher(error.message()).find();
        }
        return !quotes(error, part.apply(UpsRateRequest.ADDRESSES.origin(request.origin())))
                || quotes(
                        error,
                        part.apply(UpsRateRequest.ADDRESSES.destination(
                                request.consignment().destination())));
    }

    private static boolean quotes(RateError error, String part) {
        return !part.isEmpty() && (" " + error.message() + " ").contains(" " + part + " ");
    }

    /** The negotiated price is absent where there is no discount. Nothing is carried for nothing. */
    private static Optional<Price> price(JsonNode service) {
        String code = text(service.path("Service"), "Code");
        return Stream.of("/NegotiatedRateCharges/TotalCharge", "/TotalCharges")
                .map(service::at)
                .map(charge -> new Price(
                        code,
                        "UPS " + NAMES.getOrDefault(code, code),
                        charge.path("MonetaryValue").asDecimal(BigDecimal.ZERO),
                        text(charge, "CurrencyCode"),
                        days(service)))
                .filter(price -> !code.isEmpty() && price.amount().signum() > 0)
                .findFirst();
    }

    private static @Nullable Integer days(JsonNode service) {
        return Stream.of("/TimeInTransit/ServiceSummary/EstimatedArrival", "/GuaranteedDelivery")
                .map(part -> text(service.at(part), "BusinessDaysInTransit"))
                .filter(count -> count.matches("\\d{1,3}"))
                .map(Integer::valueOf)
                .findFirst()
                .orElse(null);
    }
}
