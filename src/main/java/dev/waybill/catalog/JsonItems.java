package dev.waybill.catalog;

import dev.waybill.json.Json;
import dev.waybill.tabular.UnreadableFile;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;

/** Streams the items of a JSON file that is a list, or an object that holds one. */
public final class JsonItems {
    private static final ObjectReader ITEM =
            Json.MAPPER.reader().without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private JsonItems() {}

    /** Looks past a byte order mark, and the zeros of UTF-16. */
    public static boolean isJson(byte[] file) {
        return IntStream.range(0, file.length)
                .map(at -> file[at])
                .filter(octet -> octet > ' ')
                .limit(1)
                .anyMatch(first -> first == '{' || first == '[');
    }

    /**
     * Goes through the whole file first, so that a damaged one is refused before any of it has been imported.
     *
     * @param action is given each item with its line
     * @throws UnreadableFile naming the cause
     */
    public static void forEach(byte[] file, String listName, ObjIntConsumer<JsonNode> action) {
        try {
            walk(file, listName, (item, line) -> {});
        } catch (JacksonException e) {
            throw new UnreadableFile("It is not valid JSON"
                    + (e.getLocation() == null
                            ? ""
                            : " at line " + e.getLocation().getLineNr()) + ": " + e.getOriginalMessage());
        }
        walk(file, listName, action);
    }

    private static void walk(byte[] file, String listName, ObjIntConsumer<JsonNode> action) {
        try (JsonParser parser = Json.MAPPER.createParser(file)) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                while (parser.nextToken() == JsonToken.PROPERTY_NAME
                        && !parser.currentName().equals(listName)) {
                    parser.nextToken();
                    parser.skipChildren();
                }
                parser.nextToken();
            }
            if (parser.currentToken() != JsonToken.START_ARRAY) {
                throw new UnreadableFile("It must be a list, or an object with the list '" + listName + "'");
            }
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                int line = parser.currentTokenLocation().getLineNr();
                action.accept(ITEM.readTree(parser), line);
            }
        }
    }
}
