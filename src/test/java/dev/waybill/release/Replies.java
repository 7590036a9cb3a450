package dev.waybill.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.json.Json;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Compares what the API says now with what the release said. */
final class Replies {
    /**
     * A released result that was wrong.
     *
     * @param reply an order's name, or {@code dead-letters}
     * @param pointer where in that reply, as a JSON pointer
     */
    record Correction(String reply, String pointer, Object value) {}

    private Replies() {}

    static JsonNode corrected(JsonNode replies, List<Correction> corrections) {
        JsonNode copy = replies.deepCopy();
        for (Correction correction : corrections) {
            JsonPointer at = JsonPointer.compile("/" + correction.reply + correction.pointer);
            JsonNode value = Json.MAPPER.readTree(Json.write(correction.value));
            assertThat(copy.at(at).isMissingNode() || copy.at(at).equals(value))
                    .as("%s corrects nothing", correction)
                    .isFalse();
            if (copy.at(at.head()) instanceof ArrayNode list) {
                list.set(at.last().getMatchingIndex(), value);
            } else {
                ((ObjectNode) copy.at(at.head())).set(at.last().getMatchingProperty(), value);
            }
        }
        return copy;
    }

    /** Fields may be added, and lists may grow at the end. Advice is prose that is not stored, and may be reworded. */
    static Stream<String> differences(String at, JsonNode released, JsonNode now) {
        if (released.isObject() && now.isObject()) {
            return released.propertyNames().stream()
                    .filter(field -> !(field.equals("advice") && now.has(field)))
                    .flatMap(field -> differences(at + "/" + field, released.path(field), now.path(field)));
        } else if (released.isArray() && now.isArray()) {
            return IntStream.range(0, released.size())
                    .boxed()
                    .flatMap(index -> differences(at + "/" + index, released.path(index), now.path(index)));
        }
        return released.equals(now)
                ? Stream.empty()
                : Stream.of(at + " was " + released + " and is " + (now.isMissingNode() ? "missing" : now));
    }
}
