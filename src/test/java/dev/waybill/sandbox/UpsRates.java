package dev.waybill.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The rating call of {@link UpsSandbox}. It enforces what UPS's specification says in words. */
public final class UpsRates {
    private static final Map<String, String> CURRENCIES =
            Map.of("US", "USD", "PR", "USD", "CA", "CAD", "GB", "GBP", "DE", "EUR", "PL", "PLN", "HK", "HKD");

    private UpsRates() {}

    static Reply answer(JsonNode body) {
        List<String> faults = faults(body);
        JsonNode to = body.at("/RateRequest/Shipment/ShipTo/Address");
        if (!faults.isEmpty()) {
            return error("10002", "The request is not valid: " + faults.size() + " faults");
        } else if (text(to, "/PostalCode").equals("00000")) {
            return error(
                    "111285",
                    "The postal code 00000 is invalid for " + text(to, "/StateProvinceCode") + " United States.");
        }
        return Reply.json(200, Json.parse("""
                    {"RateResponse": {"RatedShipment": {"Service": {"Code": "03", "Description": ""},
                      "TotalCharges": {"CurrencyCode": "USD", "MonetaryValue": "12.00"},
                      "NegotiatedRateCharges": {"TotalCharge": {"CurrencyCode": "USD", "MonetaryValue": "9.05"}},
                      "TimeInTransit": {"ServiceSummary": {"EstimatedArrival": {"BusinessDaysInTransit": "4"}}}}}}"""));
    }

    public static List<String> faults(JsonNode body) {
        JsonNode shipment = body.at("/RateRequest/Shipment");
        String from = text(shipment, "/Shipper/Address/CountryCode");
        String to = text(shipment, "/ShipTo/Address/CountryCode");
        boolean imperial = from.matches("US|PR");
        List<String> faults = new ArrayList<>();
        expect(faults, shipment, "/Shipper/ShipperNumber", ".{6}");
        Stream.of("/Shipper/Address", "/ShipTo/Address").forEach(end -> address(faults, shipment.at(end)));
        JsonNode boxes = shipment.path("Package");
        if (boxes.isEmpty() || boxes.size() > 200) {
            faults.add(boxes.size() + " packages");
        }
        for (JsonNode box : boxes) {
            expect(faults, box, "/PackageWeight/Weight", "(?=.*[1-9])[\\d.]{1,6}");
            expect(faults, box, "/PackageWeight/UnitOfMeasurement/Code", imperial ? "LBS" : "KGS");
            if (box.has("Dimensions") || (from.equals(to) && from.matches("GB|PL"))) {
                Stream.of("Length", "Width", "Height")
                        .forEach(
                                side -> expect(faults, box, "/Dimensions/" + side, "(?=.*[1-9])\\d{1,6}(\\.\\d\\d?)?"));
                expect(faults, box, "/Dimensions/UnitOfMeasurement/Code", imperial ? "IN" : "CM");
            }
        }
        if (!from.equals(to)) {
            expect(faults, shipment, "/InvoiceLineTotal/MonetaryValue", "[1-9]\\d{0,7}(\\.\\d+)?");
            expect(faults, shipment, "/InvoiceLineTotal/CurrencyCode", CURRENCIES.getOrDefault(from, "[A-Z]{3}"));
            double total = boxes.valueStream()
                    .mapToDouble(box -> box.at("/PackageWeight/Weight").asDouble(0))
                    .sum();
            if (Math.abs(total - shipment.at("/ShipmentTotalWeight/Weight").asDouble(0)) > 0.01) {
                faults.add("ShipmentTotalWeight is not that of the packages");
            }
        }
        return faults;
    }

    private static void address(List<String> faults, JsonNode address) {
        String country = text(address, "/CountryCode");
        expect(faults, address, "/AddressLine/0", ".{1,35}");
        expect(faults, address, "/City", address.has("PostalCode") ? ".{0,30}" : ".{1,30}");
        expect(faults, address, "/PostalCode", country.matches("US|PR|CA|GB|DE|FR|PL|AU|JP|BR") ? ".{1,9}" : ".{0,9}");
        expect(faults, address, "/StateProvinceCode", country.equals("US") ? "(?!PR|VI|GU).." : "(..)?");
    }

    private static void expect(List<String> faults, JsonNode parent, String pointer, String pattern) {
        if (!text(parent, pointer).matches(pattern)) {
            faults.add(pointer + " is '" + text(parent, pointer) + "'");
        }
    }

    private static String text(JsonNode parent, String pointer) {
        return parent.at(pointer).asString("");
    }

    private static Reply error(String code, String message) {
        return Reply.json(
                400,
                StandIn.json("{'response': {'errors': [{'code': '%s', 'message': '%s'}]}}".formatted(code, message)));
    }
}
