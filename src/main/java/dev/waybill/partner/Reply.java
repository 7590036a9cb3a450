package dev.waybill.partner;

import static java.util.stream.Collectors.joining;

import dev.waybill.json.Json;
import dev.waybill.outbox.Failure;
import dev.waybill.text.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** @param askedAt when the call set out: what the reply says was true then or later */
public record Reply(int status, String body, Instant askedAt) {
    /** Missing when the body is not JSON, as with a proxy's error page. */
    public JsonNode json() {
        try {
            return Json.MAPPER.readTree(body);
        } catch (JacksonException e) {
            return Json.MAPPER.missingNode();
        }
    }

    /** @throws Failure transient, if what is at the pointer is not a list, as with a proxy's page under a 200 */
    public JsonNode list(String pointer) {
        JsonNode list = json().at(pointer);
        if (!list.isArray()) {
            throw Failure.of(Failure.Kind.TRANSIENT, "The answer is not the list that was asked for: " + shape());
        }
        return list;
    }

    /** @throws Failure transient, if it is not an object with this field */
    public JsonNode objectWith(String field) {
        JsonNode json = json();
        if (!json.hasNonNull(field)) {
            throw Failure.of(Failure.Kind.TRANSIENT, "The answer has no " + field + ": " + shape());
        }
        return json;
    }

    /** For a 404 that is not the partner's own word that there is no such thing, as when a plugin or a proxy is down. */
    public Failure outage(String partner) {
        return Failure.of(
                Failure.Kind.TRANSIENT,
                partner + " answered " + status + ", but not as it does for something that it does not have"
                        + (message().isEmpty() ? "" : ": " + message()));
    }

    /** Not its contents, which can be a customer's. */
    private String shape() {
        return json().isMissingNode() ? message() : "JSON with " + json().propertyNames();
    }

    /** What the partner said, for a person. Field errors, {@code {"field": ["message"]}}, read as sentences. */
    public String message() {
        JsonNode json = json().isMissingNode() ? errorAmongNoise() : json();
        List<String> parts = new ArrayList<>();
        json.forEachEntry((field, value) -> {
            String text = value.isArray() && value.path(0).isString()
                    ? value.valueStream().map(item -> item.asString("")).collect(joining(" "))
                    : value.asString(value.toString());
            parts.add(field.isEmpty() ? text : field + ": " + text);
        });
        String text = parts.isEmpty() ? body : String.join("; ", parts);
        return text.stripLeading().startsWith("<") ? "an HTML page" : Text.oneLine(text, 300);
    }

    private JsonNode errorAmongNoise() {
        return EmbeddedJson.in(body)
                .map(Json.MAPPER::readTree)
                .filter(error -> error.has("message"))
                .orElse(Json.MAPPER.missingNode());
    }

    @Override
    public String toString() {
        return "HTTP " + status;
    }
}
