package dev.waybill.sandbox;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The rate call of {@link FedExSandbox}. It enforces what FedEx's specification and guide say in words. */
public final class FedExRates {
    private static final Set<String> ONLY_PREFERRED = Set.of("GBP", "JPY", "CHF", "MXN", "SGD", "AED", "KRW", "KWD");
    private static final Set<String> POSTAL = Set.of("US", "PR", "CA", "GB", "DE", "FR", "PL", "AU", "JP", "BR", "CL");

    private FedExRates() {}

    /** List prices come first, and one service comes twice, priced in FedEx's own code for pounds. */
    static Reply answer(JsonNode body) {
        List<String> faults = faults(body);
        if (!faults.isEmpty()) {
            return error("INVALID.INPUT.EXCEPTION", String.join("; ", faults));
        } else if (Json.text(body.at("/requestedShipment/recipient/address/postalCode"))
                .equals("00000")) {
            return error("DESTINATION.POSTALCODE.MISSING.ORINVALID", "Destination postal code missing or invalid.");
        }
        return Reply.json(200, Json.parse("""
            {"output": {"alerts": [{"alertType": "NOTE", "message": "Unable to rate some services."}], "rateReplyDetails": [
              {"serviceType": "FEDEX_GROUND", "serviceName": "FedEx Ground", "operationalDetail": {"transitTime": "THREE_DAYS"},
               "ratedShipmentDetails": [
                 {"rateType": "LIST", "totalNetCharge": 14.2, "shipmentRateDetail": {"currency": "USD"}},
                 {"rateType": "ACCOUNT", "totalNetCharge": 10.1, "shipmentRateDetail": {"currency": "USD"}}]},
              {"serviceType": "FEDEX_2_DAY", "serviceName": "FedEx 2Day", "commit": {"saturdayDelivery": true},
               "ratedShipmentDetails": [{"rateType": "ACCOUNT", "totalNetCharge": 35, "currency": "UKL"}]},
              {"serviceType": "FEDEX_2_DAY", "serviceName": "FedEx 2Day", "commit": {},
               "ratedShipmentDetails": [{"rateType": "ACCOUNT", "totalNetCharge": 20, "currency": "UKL"}]},
              {"serviceType": "FIRST_OVERNIGHT", "serviceName": "FedEx First Overnight",
               "ratedShipmentDetails": [{"rateType": "ACCOUNT", "totalNetCharge": 99, "currency": "USD"}]}]}}"""));
    }

    /** The fields that break a condition. */
    public static List<String> faults(JsonNode body) {
        JsonNode shipment = body.path("requestedShipment");
        JsonNode from = shipment.at("/shipper/address");
        JsonNode to = shipment.at("/recipient/address");
        JsonNode boxes = shipment.path("requestedPackageLineItems");
        JsonNode goods = shipment.at("/customsClearanceDetail/commodities");
        boolean withinUs = Stream.of(from, to).allMatch(end -> is(end, "countryCode", "US"));
        return Map.of(
                        "accountNumber", is(body.path("accountNumber"), "value", ".{1,9}"),
                        "shipper", isAddress(from),
                        "recipient", isAddress(to),
                        "requestedPackageLineItems",
                                !boxes.isEmpty()
                                        && boxes.size() <= 99
                                        && boxes.valueStream().allMatch(FedExRates::isBox),
                        "commodities",
                                (withinUs || !goods.isEmpty())
                                        && goods.size() <= 999
                                        && goods.valueStream().allMatch(FedExRates::isCommodity))
                .entrySet()
                .stream()
                .filter(condition -> !condition.getValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static boolean isAddress(JsonNode address) {
        String country = Json.text(address.path("countryCode"));
        return country.matches("[A-Z]{2}")
                && is(address, "postalCode", POSTAL.contains(country) ? ".{1,10}" : ".{0,10}")
                && is(address, "stateOrProvinceCode", country.matches("US|CA|PR") ? "[A-Z]{2}" : ".{0,2}")
                && !(country.equals("US") && is(address, "stateOrProvinceCode", "PR|VI|GU"));
    }

    private static boolean isBox(JsonNode box) {
        return box.at("/weight/value").asDouble(0) > 0
                && (!box.has("dimensions")
                        || Stream.of("length", "width", "height")
                                .allMatch(side -> is(box.path("dimensions"), side, "[1-9]\\d{0,2}")));
    }

    private static boolean isCommodity(JsonNode commodity) {
        return is(commodity, "description", "(?s).{1,450}")
                && is(commodity, "countryOfManufacture", ".{2,4}")
                && commodity.at("/customsValue/amount").asDouble(0) > 0
                && !ONLY_PREFERRED.contains(Json.text(commodity.at("/customsValue/currency")));
    }

    private static boolean is(JsonNode parent, String field, String pattern) {
        return parent.path(field).asString("").matches(pattern);
    }

    private static Reply error(String code, String message) {
        ObjectNode body = Json.object();
        body.putArray("errors").addObject().put("code", code).put("message", message);
        return Reply.json(400, body);
    }
}
