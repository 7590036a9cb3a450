package dev.waybill.sandbox;

import tools.jackson.databind.JsonNode;

/** The rating call of {@link UpsSandbox}. */
final class UpsRates {
    private UpsRates() {}

    static Reply answer(JsonNode body) {
            return Reply.json(200, Json.parse("""
                    {"RateResponse": {"RatedShipment": {"Service": {"Code": "03", "Description": ""},
                      "TotalCharges": {"CurrencyCode": "USD", "MonetaryValue": "12.00"},
                      "NegotiatedRateCharges": {"TotalCharge": {"CurrencyCode": "USD", "MonetaryValue": "9.05"}},
                      "TimeInTransit": {"ServiceSummary": {"EstimatedArrival": {"BusinessDaysInTransit": "4"}}}}}}"""));
    }
}
