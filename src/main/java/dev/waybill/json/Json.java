package dev.waybill.json;

import dev.waybill.text.Text;
import java.util.stream.Stream;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reading is lenient about unknown fields, because partners add them and later releases store more. */
public final class Json {
    public static final JsonMapper MAPPER = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private Json() {}

    public static String write(Object value) {
        return MAPPER.writeValueAsString(value);
    }

    /** A field of a partner's JSON as trimmed text; empty if it is absent or null. */
    public static String text(JsonNode parent, String field) {
        return Text.trim(parent.path(field).asString(""));
    }

    /** For partners that write a list of one as the object alone. Empty for anything but a list or an object. */
    public static Stream<JsonNode> oneOrMany(JsonNode node) {
        return node.isObject() ? Stream.of(node) : node.valueStream();
    }

    public static <T> T read(String json, Class<T> type) {
        return MAPPER.readValue(json, type);
    }
}
