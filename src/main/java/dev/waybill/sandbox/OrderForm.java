package dev.waybill.sandbox;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** The body of {@code POST /order}, and the spec's rules for it. */
record OrderForm(JsonNode json) {
    private static final Set<String> TYPES = Set.of("DTC", "DropShip", "B2B");
    private static final int UNLIMITED = Integer.MAX_VALUE;

    String referenceId() {
        return text("/reference_id");
    }

    String orderNumber() {
        return text("/order_number").isEmpty() ? referenceId() : text("/order_number");
    }

    String postcode() {
        return text("/recipient/address/zip_code");
    }

    List<JsonNode> lines() {
        return json.path("products").isArray()
                ? List.copyOf(json.path("products").values())
                : List.of();
    }

    /** A message for each field that breaks a rule. */
    Map<String, String> problems() {
        if (!json.isObject()) {
            return Map.of("", "The body must be a JSON object.");
        }
        Map<String, String> problems = new LinkedHashMap<>();
        required(problems, "/reference_id", 300);
        required(problems, "/shipping_method", UNLIMITED);
        required(problems, "/recipient/name", 300);
        required(problems, "/recipient/address/address1", UNLIMITED);
        required(problems, "/recipient/address/city", UNLIMITED);
        required(problems, "/recipient/address/country", UNLIMITED);
        limited(problems, "/recipient/phone_number", 50);
        limited(problems, "/order_number", 400);
        limited(problems, "/gift_message", 500);
        if (json.at("/recipient/email").isString() && !text("/recipient/email").matches("[^@]+@[^@]+")) {
            problems.put("recipient.email", "The field is not a valid e-mail address.");
        }
        if (!TYPES.contains(text("/type"))) {
            problems.put("type", "The type must be DTC, DropShip or B2B.");
        }
        if (lines().isEmpty()) {
            problems.put("products", "At least one product is required.");
        }
        for (int i = 0; i < lines().size(); i++) {
            checkLine(problems, "/products/" + i);
        }
        for (int i = 0; i < json.path("tags").size(); i++) {
            required(problems, "/tags/" + i + "/name", 50);
            required(problems, "/tags/" + i + "/value", 500);
        }
        return problems;
    }

    private void checkLine(Map<String, String> problems, String line) {
        JsonNode quantity = json.at(line + "/quantity");
        if (!quantity.isInt() || quantity.intValue() < 1) {
            problems.put(field(line + "/quantity"), "The quantity must be 1 or more.");
        }
        if (!json.at(line + "/id").isInt()) {
            required(problems, line + "/reference_id", UNLIMITED);
            required(problems, line + "/name", UNLIMITED);
        }
    }

    private void required(Map<String, String> problems, String pointer, int maxLength) {
        if (text(pointer).isBlank()) {
            problems.put(field(pointer), "The field is required.");
        }
        limited(problems, pointer, maxLength);
    }

    private void limited(Map<String, String> problems, String pointer, int maxLength) {
        if (text(pointer).length() > maxLength) {
            problems.put(field(pointer), "The field must have at most " + maxLength + " characters.");
        }
    }

    private String text(String pointer) {
        return Json.text(json.at(pointer));
    }

    private static String field(String pointer) {
        return pointer.substring(1).replaceAll("/(\\d+)", "[$1]").replace('/', '.');
    }
}
