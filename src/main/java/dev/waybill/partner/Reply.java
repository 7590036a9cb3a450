package dev.waybill.partner;

import static java.util.stream.Collectors.joining;

import dev.waybill.json.Json;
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

    /** What the partner said, for a person. Field errors, {@code {"field": ["message"]}}, read as sentences. */
    public String message() {
        JsonNode json = json();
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

    @Override
    public String toString() {
        return "HTTP " + status;
    }
}
