package dev.waybill.sandbox;

import tools.jackson.databind.JsonNode;

/** The rate call of {@link FedExSandbox}. */
final class FedExRates {
    private FedExRates() {}

    /** List prices come first, and one service is priced in FedEx's own code for pounds. */
    static Reply answer(JsonNode body) {
        return Reply.json(200, Json.parse("""
            {"output": {"alerts": [{"alertType": "NOTE", "message": "Unable to rate some services."}], "rateReplyDetails": [
              {"serviceType": "FEDEX_GROUND", "serviceName": "FedEx Ground", "operationalDetail": {"transitTime": "THREE_DAYS"},
               "ratedShipmentDetails": [
                 {"rateType": "LIST", "totalNetCharge": 14.2, "shipmentRateDetail": {"currency": "USD"}},
                 {"rateType": "ACCOUNT", "totalNetCharge": 10.1, "shipmentRateDetail": {"currency": "USD"}}]},
              {"serviceType": "FEDEX_2_DAY", "serviceName": "FedEx 2Day", "commit": {},
               "ratedShipmentDetails": [{"rateType": "ACCOUNT", "totalNetCharge": 20, "currency": "UKL"}]},
              {"serviceType": "FIRST_OVERNIGHT", "serviceName": "FedEx First Overnight",
               "ratedShipmentDetails": [{"rateType": "ACCOUNT", "totalNetCharge": 99, "currency": "USD"}]}]}}"""));
    }
}
