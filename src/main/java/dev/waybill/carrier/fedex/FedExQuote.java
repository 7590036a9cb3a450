package dev.waybill.carrier.fedex;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.carrier.AddressRules;
import dev.waybill.carrier.Consignment;
import dev.waybill.carrier.Declined;
import dev.waybill.carrier.Place;
import dev.waybill.carrier.RatingApi;
import dev.waybill.catalog.product.Carton;
import dev.waybill.outbox.Failure;
import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The body of a rate request. The specification gives its limits only in its descriptions. */
record FedExQuote(Value accountNumber, Control rateRequestControlParameters, RequestedShipment requestedShipment) {
    record Value(String value) {}

    record Control(boolean returnTransitTimes) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record RequestedShipment(
            Party shipper,
            Party recipient,
            String pickupType,
            List<String> rateRequestType,
            String preferredCurrency,
            List<Box> requestedPackageLineItems,
            @Nullable Customs customsClearanceDetail) {}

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

    record Customs(Payment dutiesPayment, Invoice commercialInvoice, List<Commodity> commodities) {}

    record Payment(String paymentType) {}

    record Invoice(String shipmentPurpose) {}

    record Commodity(
            String description,
            int quantity,
            String quantityUnits,
            Weight weight,
            Money customsValue,
            String countryOfManufacture) {}

    record Money(BigDecimal amount, String currency) {}

    private static final AddressRules ADDRESSES =
            new AddressRules(10, Set.of((AddressRules.POSTAL_COUNTRIES + " CL CO EC SA").split(" ")));
    private static final Set<String> WITH_STATES = Set.of("US", "CA", "PR");
    private static final int MOST_PACKAGES = 99;
    private static final int MOST_COMMODITIES = 999;
    private static final BigDecimal LONGEST_SIDE = BigDecimal.valueOf(999);

    static FedExQuote of(RatingApi.Request request) {
        Consignment consignment = request.consignment();
        if (request.accountNumber().length() > 9) {
            throw Failure.refused("correct its account-number, which has at most 9 characters");
        }
        Place from = ADDRESSES.origin(request.origin());
        Place to = ADDRESSES.destination(consignment.destination());
        if (consignment.cartons().size() > MOST_PACKAGES) {
            throw new Declined("it takes at most " + MOST_PACKAGES + " packages");
        }
        // FedEx asks for commodities within any other country too.
        boolean withinUs = from.countryCode().equals("US") && to.countryCode().equals("US");
        return new FedExQuote(
                new Value(request.accountNumber()),
                new Control(true),
                new RequestedShipment(
                        party(from),
                        party(to),
                        "USE_SCHEDULED_PICKUP",
                        List.of("ACCOUNT", "PREFERRED"),
                        consignment.currency(),
                        consignment.cartons().stream().map(FedExQuote::box).toList(),
                        withinUs ? null : customs(consignment, from)));
    }

    private static Party party(Place place) {
        return new Party(new Where(
                place.townCity(),
                WITH_STATES.contains(place.countryCode()) ? place.regionCode() : "",
                place.postalCode(),
                place.countryCode(),
                place.residential()));
    }

    private static Box box(Carton carton) {
        if (carton.sides().stream().anyMatch(side -> side.compareTo(LONGEST_SIDE) > 0)) {
            throw new Declined("a package is longer than " + LONGEST_SIDE + " cm");
        }
        List<Integer> sides = carton.sides().stream()
                .map(side -> Math.max(1, side.setScale(0, RoundingMode.UP).intValue()))
                .sorted(Comparator.reverseOrder())
                .toList();
        return new Box(
                weight(carton.weightKg()),
                sides.isEmpty() ? null : new Dimensions(sides.get(0), sides.get(1), sides.get(2), "CM"));
    }

    private static Weight weight(BigDecimal kg) {
        return new Weight("KG", kg.setScale(2, RoundingMode.UP).max(new BigDecimal("0.01")));
    }

    /** Duties are no part of the price that is read, so a stand-in for an unknown value or country does no harm. */
    private static Customs customs(Consignment consignment, Place from) {
        List<Consignment.Goods> goods = consignment.goods().isEmpty()
                        || consignment.goods().size() > MOST_COMMODITIES
                ? List.of(new Consignment.Goods("Merchandise", 1, consignment.value(), consignment.weightKg(), null))
                : consignment.goods();
        String currency = FedExCurrencies.fromIso(consignment.currency());
        return new Customs(
                new Payment("SENDER"),
                new Invoice("SOLD"),
                goods.stream()
                        .map(line -> new Commodity(
                                Text.cut(line.description(), 450),
                                line.quantity(),
                                "PCS",
                                weight(line.weightKg()),
                                new Money(
                                        line.value().signum() > 0
                                                ? line.value().setScale(2, RoundingMode.UP)
                                                : BigDecimal.ONE,
                                        currency),
                                requireNonNullElse(line.madeIn(), from.countryCode())))
                        .toList());
    }
}
