package dev.waybill.carrier.ups;

import static dev.waybill.json.Json.text;

import dev.waybill.carrier.Consignment;
import dev.waybill.carrier.Place;
import dev.waybill.carrier.RatingApi;
import dev.waybill.catalog.product.Carton;
import dev.waybill.json.Json;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.Measures;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** UPS's request is a deep tree whose numbers are text and whose indicators work by being there, so it is built as one. */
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
                    "65 Saver")
            .collect(Collectors.toMap(entry -> entry.substring(0, 2), entry -> entry.substring(3)));

    @Override
    public Call ask(Request request) {
        Consignment consignment = request.consignment();
        boolean imperial = Set.of("US", "PR").contains(request.origin().countryCode());
        ObjectNode body = Json.MAPPER.createObjectNode();
        ObjectNode rate = body.putObject("RateRequest");
        rate.putObject("Request").put("RequestOption", "Shoptimeintransit");
        ObjectNode shipment = rate.putObject("Shipment");
        address(shipment.putObject("Shipper").put("ShipperNumber", request.accountNumber()), request.origin());
        ObjectNode to = address(shipment.putObject("ShipTo"), consignment.destination());
        if (consignment.destination().residential()) {
            to.put("ResidentialAddressIndicator", "");
        }
        shipment.putObject("ShipmentRatingOptions").put("NegotiatedRatesIndicator", "");
        shipment.putObject("DeliveryTimeInformation").put("PackageBillType", "03");
        if (!request.origin().countryCode().equals(consignment.destination().countryCode())) {
            weight(shipment.putObject("ShipmentTotalWeight"), consignment.weightKg(), imperial);
            shipment.putObject("InvoiceLineTotal")
                    .put("CurrencyCode", consignment.currency())
                    .put(
                            "MonetaryValue",
                            consignment
                                    .value()
                                    .max(BigDecimal.ONE)
                                    .setScale(2, RoundingMode.HALF_UP)
                                    .toPlainString());
        }
        ArrayNode packages = shipment.putArray("Package");
        consignment.cartons().forEach(carton -> box(packages.addObject(), carton, imperial));
        return Call.post("/api/rating/v2409/Shoptimeintransit", Ups.headers(), body)
                .repeatable();
    }

    private static ObjectNode address(ObjectNode party, Place place) {
        ObjectNode address = party.putObject("Address");
        address.putArray("AddressLine").add(place.addressOne());
        Map.of(
                        "City",
                        place.townCity(),
                        "StateProvinceCode",
                        place.regionCode().length() == 2 ? place.regionCode() : "",
                        "PostalCode",
                        place.postalCode(),
                        "CountryCode",
                        place.countryCode())
                .forEach((field, value) -> {
                    if (!value.isEmpty()) {
                        address.put(field, value);
                    }
                });
        return address;
    }

    private static void box(ObjectNode box, Carton carton, boolean imperial) {
        box.putObject("PackagingType").put("Code", "02");
        weight(box.putObject("PackageWeight"), carton.weightKg(), imperial);
        List<String> sides = carton.sides().stream()
                .map(side -> (imperial ? Measures.inches(side) : side)
                        .setScale(0, RoundingMode.UP)
                        .toPlainString())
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

    private static void weight(ObjectNode weight, BigDecimal kg, boolean imperial) {
        unit(
                weight.put(
                        "Weight",
                        (imperial ? Measures.pounds(kg) : kg)
                                .setScale(1, RoundingMode.UP)
                                .max(new BigDecimal("0.1"))
                                .toPlainString()),
                imperial ? "LBS" : "KGS");
    }

    private static void unit(ObjectNode measure, String code) {
        measure.putObject("UnitOfMeasurement").put("Code", code).put("Description", code);
    }

    /** A lone service can be an object in place of a list, and the negotiated price is absent where there is no discount. */
    @Override
    public List<Price> read(Reply reply, Request request) {
        JsonNode rated = reply.objectWith("RateResponse").at("/RateResponse/RatedShipment");
        return (rated.isArray() ? rated.valueStream() : Stream.of(rated))
                .flatMap(service -> {
                    String code = text(service.path("Service"), "Code");
                    Integer days = Stream.of("/TimeInTransit/ServiceSummary/EstimatedArrival", "/GuaranteedDelivery")
                            .map(part -> text(service.at(part), "BusinessDaysInTransit"))
                            .filter(count -> count.matches("\\d{1,3}"))
                            .map(Integer::valueOf)
                            .findFirst()
                            .orElse(null);
                    return Stream.of("/NegotiatedRateCharges/TotalCharge", "/TotalCharges")
                            .map(service::at)
                            .flatMap(charge -> charge
                                    .path("MonetaryValue")
                                    .asDecimalOpt()
                                    .map(amount -> new Price(
                                            code,
                                            "UPS " + NAMES.getOrDefault(code, code),
                                            amount,
                                            text(charge, "CurrencyCode"),
                                            days))
                                    .stream())
                            .limit(1);
                })
                .toList();
    }
}
