package dev.waybill.audit;

import dev.waybill.testing.TestOrder;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Reads the audit's report. */
public final class Reports {
    private Reports() {}

    /** Each as its kind and state, such as {@code stalled dead_letter}. */
    public static List<String> differences(JsonNode report, TestOrder order) {
        return report.path("differences")
                .valueStream()
                .filter(one -> one.path("orderId").asString("").equals(order.id))
                .map(one ->
                        one.path("kind").asString() + " " + one.path("state").asString())
                .toList();
    }

    public static JsonNode part(JsonNode report, String id) {
        return report.path("parts")
                .valueStream()
                .filter(part -> part.path("id").asString().equals(id))
                .findFirst()
                .orElseThrow();
    }
}
