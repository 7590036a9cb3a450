package dev.waybill.carrier.fedex;

import static dev.waybill.json.Json.text;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.carrier.Consignment;
import dev.waybill.carrier.Place;
import dev.waybill.carrier.RatingApi;
import dev.waybill.carrier.Scans;
import dev.waybill.catalog.product.Carton;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

public final class FedExRating implements RatingApi {
    record Quote(Value accountNumber, Control rateRequestControlParameters, RequestedShipment requestedShipment) {}

    record Value(String value) {}

    record Control(boolean returnTransitTimes) {}

    record RequestedShipment(
            Party shipper,
            Party recipient,
            String pickupType,
            List<String> rateRequestType,
            String preferredCurrency,
            List<Box> requestedPackageLineItems) {}

    record Party(Where address) {}

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    record Where(
            String city,
            String stateOrProvinceCode,
            @JsonInclude String postalCode,
            String countryCode,
            boolean residential) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Box(Weight weight, @Nullable Dimensions dimensions) {}

    record Weight(String units, BigDecimal value) {}

    record Dimensions(int length, int width, int height, String units) {}

    private static final Map<String, String> ISO_CURRENCIES = Stream.of(
                    "UKL GBP", "JYE JPY", "SFR CHF", "NMP MXN", "SID SGD", "DHS AED", "WON KRW", "NTD TWD", "ARN ARS",
                    "CHP CLP", "RDD DOP")
            .collect(Collectors.toMap(pair -> pair.substring(0, 3), pair -> pair.substring(4)));
    private static final List<String> NUMBERS = List.of(
            "ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE TEN ELEVEN TWELVE THIRTEEN FOURTEEN FIFTEEN SIXTEEN SEVENTEEN EIGHTEEN NINETEEN TWENTY"
                    .split(" "));

    @Override
    public Call ask(Request request) {
        Consignment consignment = request.consignment();
        RequestedShipment shipment = new RequestedShipment(
                party(request.origin()),
                party(consignment.destination()),
                "USE_SCHEDULED_PICKUP",
                List.of("ACCOUNT", "PREFERRED"),
                consignment.currency(),
                consignment.cartons().stream().map(FedExRating::box).toList());
        return Call.post(
                        "/rate/v1/rates/quotes",
                        Map.of(),
                        new Quote(new Value(request.accountNumber()), new Control(true), shipment))
                .repeatable();
    }

    private static Party party(Place place) {
        boolean hasStates = Set.of("US", "CA", "PR").contains(place.countryCode());
        return new Party(new Where(
                place.townCity(),
                hasStates ? place.regionCode() : "",
                place.postalCode(),
                place.countryCode(),
                place.residential()));
    }

    private static Box box(Carton carton) {
        List<Integer> sides = carton.sides().stream()
                .map(side -> side.setScale(0, RoundingMode.UP).intValue())
                .toList();
        return new Box(
                new Weight("KG", carton.weightKg().setScale(2, RoundingMode.UP)),
                sides.isEmpty() ? null : new Dimensions(sides.get(0), sides.get(1), sides.get(2), "CM"));
    }

    /** By type and currency, never by position: one reply can mix currencies. Its alerts can sound like failures, and are not. */
    @Override
    public List<Price> read(Reply reply, Request request) {
        Comparator<JsonNode> preference = Comparator.<JsonNode, Boolean>comparing(
                        rate -> currency(rate).equals(request.consignment().currency()))
                .thenComparing(rate -> text(rate, "rateType").equals("ACCOUNT"));
        return reply.list("/output/rateReplyDetails")
                .valueStream()
                .flatMap(service -> service
                        .path("ratedShipmentDetails")
                        .valueStream()
                        .filter(rate -> Set.of("ACCOUNT", "PREFERRED_CURRENCY").contains(text(rate, "rateType"))
                                && rate.path("totalNetCharge").isNumber())
                        .max(preference)
                        .map(rate -> new Price(
                                text(service, "serviceType"),
                                text(service, "serviceName"),
                                rate.path("totalNetCharge").decimalValue(),
                                currency(rate),
                                days(service, request.today())))
                        .stream())
                .toList();
    }

    private static String currency(JsonNode rate) {
        String code = text(rate.has("currency") ? rate : rate.path("shipmentRateDetail"), "currency");
        return ISO_CURRENCIES.getOrDefault(code, code);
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
