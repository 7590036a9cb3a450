package dev.waybill.catalog.mapping;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.api.Fields;
import dev.waybill.catalog.mapping.MappingError.Code;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads a mapping's JSON, in its short form or in that of {@code /details}, as edits. */
final class EditReader {
    private static final int LONGEST = 200;
    private static final int MOST_COMPONENTS = 100;
    private static final int MOST_OF_EACH = 10_000;

    private EditReader() {}

    static List<Edit> read(JsonNode body) {
        List<Edit> edits = new ArrayList<>();
        for (Side side : Side.values()) {
            entries(body, side.plural()).forEach((source, link) -> readLink(side, source, link, edits));
        }
        entries(body, "identifiers")
                .forEach((name, value) -> edits.add(new Edit.OwnIdentifier(name, text(name, value))));
        if (body.has("components")) {
            edits.add(components(body.path("components")));
        }
        return edits;
    }

    private static void readLink(Side side, String source, JsonNode link, List<Edit> edits) {
        if (link.isNull()) {
            edits.add(new Edit.Unlink(side, source));
            return;
        }
        entries(source, link).forEach((type, value) -> {
            switch (type) {
                case "primary" ->
                    entries(link, type).forEach((name, id) -> edits.add(primary(side, source, name, text(name, id))));
                case "additional" ->
                    entries(link, type)
                            .forEach((name, id) ->
                                    edits.add(new Edit.Additional(side, source, name, additional(name, id))));
                case "metadata" ->
                    entries(link, type)
                            .forEach((name, note) ->
                                    edits.add(new Edit.Metadata(side, source, name, note.isNull() ? null : note)));
                default -> edits.add(primary(side, source, type, text(type, value)));
            }
        });
    }

    static Edit primary(Side side, String source, String type, @Nullable String value) {
        return new Edit.Primary(side, source, type(type), value);
    }

    static String type(String type) {
        if (!Link.TYPES.contains(type)) {
            throw Code.BAD_REQUEST.of("'%s' is not an identifier type: expected one of %s. Others go under additional"
                    .formatted(Text.oneLine(type, 50), String.join(", ", Link.TYPES)));
        }
        return type;
    }

    static Edit.Components components(JsonNode list) {
        if (!list.isNull() && !list.isArray()) {
            throw Code.INVALID_BUNDLE.of("components must be a list");
        }
        Map<String, Integer> components = new LinkedHashMap<>();
        for (JsonNode component : list) {
            JsonNode quantity = component.path("quantity");
            add(
                    components,
                    requireNonNullElse(text("canonical_sku", component.path("canonical_sku")), ""),
                    quantity.isNumber() && quantity.canConvertToInt() ? quantity.intValue() : 0);
        }
        return new Edit.Components(components);
    }

    static void add(Map<String, Integer> components, String sku, int quantity) {
        if (quantity < 1 || quantity > MOST_OF_EACH) {
            throw Code.INVALID_BUNDLE.of(
                    "The quantity of '" + sku + "' must be a whole number from 1 to " + MOST_OF_EACH);
        } else if (components.putIfAbsent(sku, quantity) != null || components.size() > MOST_COMPONENTS) {
            throw Code.INVALID_BUNDLE.of(
                    "A bundle names each component once, and at most " + MOST_COMPONENTS + "; see '" + sku + "'");
        }
    }

    /** The version that the caller last saw, if it says. */
    static @Nullable Integer version(JsonNode body, String ifMatch) {
        JsonNode stated = body.hasNonNull("version") ? body.path("version") : body.at("/metadata/version");
        String version = ifMatch.isBlank()
                ? stated.asString("")
                : ifMatch.replaceAll("W/|\"", "").strip();
        if (!version.matches("\\d{0,9}")) {
            throw Code.BAD_REQUEST.of("version must be a whole number");
        }
        return version.isEmpty() ? null : Integer.valueOf(version);
    }

    static String sku(JsonNode body) {
        return checked("canonical_sku", requireNonNullElse(text("canonical_sku", body.path("canonical_sku")), ""));
    }

    static String checked(String name, String given) {
        String text = Text.trim(given);
        if (text.isEmpty()
                || text.length() > LONGEST
                || text.chars().anyMatch(Character::isISOControl)
                || !Fields.isStorable(text)) {
            throw Code.BAD_REQUEST.of(name + " must be 1 to " + LONGEST + " printable characters");
        }
        return text;
    }

    /** A cost is the one value that is rightly a fraction. */
    private static @Nullable String additional(String name, JsonNode value) {
        return name.equalsIgnoreCase("cost") && value.isNumber() ? checked(name, value.asString()) : text(name, value);
    }

    private static @Nullable String text(String name, JsonNode value) {
        return value.isNull() || value.isMissingNode()
                ? null
                : checked(name, value.isString() || value.isIntegralNumber() ? value.asString() : "");
    }

    private static Map<String, JsonNode> entries(JsonNode parent, String name) {
        return parent.hasNonNull(name) ? entries(name, parent.path(name)) : Map.of();
    }

    private static Map<String, JsonNode> entries(String name, JsonNode object) {
        if (!object.isObject()) {
            throw Code.BAD_REQUEST.of(name + " must be an object");
        }
        Map<String, JsonNode> entries = new LinkedHashMap<>();
        object.forEachEntry((key, value) -> entries.put(checked("A name in " + name, key), value));
        return entries;
    }
}
