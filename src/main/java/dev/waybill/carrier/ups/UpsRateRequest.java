package dev.waybill.carrier.ups;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.carrier.AddressRules;
import dev.waybill.carrier.Consignment;
import dev.waybill.carrier.Declined;
import dev.waybill.carrier.Place;
import dev.waybill.carrier.RatingApi;
import dev.waybill.catalog.product.Carton;
import dev.waybill.json.Json;
import dev.waybill.outbox.Failure;
import dev.waybill.shipment.Measures;
import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** UPS's request is a deep tree whose numbers are text and whose indicators work by being there, so it is built as one. */
final class UpsRateRequest {
    static final AddressRules ADDRESSES = new AddressRules(9, Set.of(AddressRules.POSTAL_COUNTRIES.split(" ")));

    private static final Set<String> IMPERIAL_ORIGINS = Set.of("US", "PR");
    private static final Set<String> NEED_DIMENSIONS_AT_HOME = Set.of("GB", "PL");
    private static final int MOST_PACKAGES = 200;
    private static final int LONGEST_MEASURE = 6;
    private static final BigDecimal HIGHEST_INVOICE = BigDecimal.valueOf(99_999_999);
    /** Half the volume from which UPS bills for size, so that a box which is guessed is billed by its weight. */
    private static final double CUBIC_CM_PER_KG = 2500;

    private final Place from;
    private final Place to;
    private final boolean imperial;
    private final boolean international;

    private UpsRateRequest(Place from, Place to) {
        this.from = from;
        this.to = to;
        imperial = IMPERIAL_ORIGINS.contains(from.countryCode());
        international = !from.countryCode().equals(to.countryCode());
    }

    static ObjectNode of(RatingApi.Request request) {
        if (request.accountNumber().length() != 6) {
            throw Failure.refused("correct its account-number, which has 6 characters");
        }
        ObjectNode body = Json.MAPPER.createObjectNode();
        ObjectNode rate = body.putObject("RateRequest");
        rate.putObject("Request").put("RequestOption", "Shoptimeintransit");
        new UpsRateRequest(
                        ADDRESSES.origin(request.origin()),
                        ADDRESSES.destination(request.consignment().destination()))
                .fill(rate.putObject("Shipment"), request);
        return body;
    }

    private void fill(ObjectNode shipment, RatingApi.Request request) {
        List<Carton> cartons = request.consignment().cartons();
        if (cartons.size() > MOST_PACKAGES) {
            throw new Declined("it takes at most " + MOST_PACKAGES + " packages");
        }
        address(shipment.putObject("Shipper").put("ShipperNumber", request.accountNumber()), from);
        ObjectNode destination = address(shipment.putObject("ShipTo"), to);
        if (to.residential()) {
            destination.put("ResidentialAddressIndicator", "");
        }
        shipment.putObject("ShipmentRatingOptions").put("NegotiatedRatesIndicator", "");
        shipment.putObject("DeliveryTimeInformation").put("PackageBillType", "03");
        ArrayNode packages = shipment.putArray("Package");
        cartons.forEach(carton -> box(packages.addObject(), carton));
        if (international) {
            weight(
                    shipment.putObject("ShipmentTotalWeight"),
                    cartons.stream()
                            .map(this::weightOf)
                            .reduce(BigDecimal.ZERO, BigDecimal::add)
                            .toPlainString());
            invoice(shipment.putObject("InvoiceLineTotal"), request);
        }
    }

    /** UPS ignores any currency but the origin's. The total bears only on the time in transit. */
    private void invoice(ObjectNode total, RatingApi.Request request) {
        Consignment consignment = request.consignment();
        BigDecimal value = requireNonNullElse(request.valueAtOrigin(), consignment.value());
        total.put("CurrencyCode", from.currency().orElse(consignment.currency()))
                .put(
                        "MonetaryValue",
                        value.max(BigDecimal.ONE)
                                .min(HIGHEST_INVOICE)
                                .setScale(2, RoundingMode.HALF_UP)
                                .toPlainString());
    }

    /** A line is required and may not be empty, though a checkout often has no street yet. */
    private static ObjectNode address(ObjectNode party, Place place) {
        ObjectNode address = party.putObject("Address");
        Stream.of(place.addressOne(), place.townCity(), place.postalCode())
                .filter(line -> !line.isEmpty())
                .findFirst()
                .ifPresent(line -> address.putArray("AddressLine").add(Text.cut(line, 35)));
        address.put("City", Text.cut(place.townCity(), 30))
                .put("StateProvinceCode", place.regionCode())
                .put("PostalCode", place.postalCode())
                .put("CountryCode", place.countryCode());
        return address.removeIf(value -> value.isString() && value.asString().isEmpty());
    }

    private void box(ObjectNode box, Carton carton) {
        box.putObject("PackagingType").put("Code", "02");
        weight(box.putObject("PackageWeight"), measure(weightOf(carton)));
        List<String> sides = sidesOf(carton).stream()
                .sorted(Comparator.reverseOrder())
                .map(side -> imperial ? Measures.inches(side) : side)
                .map(side -> measure(side.setScale(0, RoundingMode.UP).max(BigDecimal.ONE)))
                .toList();
        if (!sides.isEmpty()) {
            unit(
                    box.putObject("Dimensions")
                            .put("Length", sides.get(0))
                            .put("Width", sides.get(1))
                            .put("Height", sides.get(2)),
                    imperial ? "IN" : "CM");
        }
    }

    private List<BigDecimal> sidesOf(Carton carton) {
        if (!carton.sides().isEmpty() || international || !NEED_DIMENSIONS_AT_HOME.contains(from.countryCode())) {
            return carton.sides();
        }
        return Collections.nCopies(
                3, BigDecimal.valueOf(Math.cbrt(carton.weightKg().doubleValue() * CUBIC_CM_PER_KG)));
    }

    private BigDecimal weightOf(Carton carton) {
        return (imperial ? Measures.pounds(carton.weightKg()) : carton.weightKg())
                .setScale(1, RoundingMode.UP)
                .max(new BigDecimal("0.1"));
    }

    private static String measure(BigDecimal value) {
        String text = value.toPlainString();
        if (text.length() > LONGEST_MEASURE) {
            throw new Declined("a package is too heavy or too large");
        }
        return text;
    }

    private void weight(ObjectNode weight, String value) {
        unit(weight.put("Weight", value), imperial ? "LBS" : "KGS");
    }

    private static void unit(ObjectNode measure, String code) {
        measure.putObject("UnitOfMeasurement").put("Code", code).put("Description", code);
    }
}
