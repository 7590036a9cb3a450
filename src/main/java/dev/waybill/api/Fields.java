package dev.waybill.api;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.api.ApiException.BadField;
import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Typed reading of one JSON object from a caller. Faults are gathered under their field's path, and {@link #verify}
 * refuses the request with all of them. Unknown fields are ignored; null and blank text count as absent.
 */
public final class Fields {
    private static final Pattern MONEY = Pattern.compile("-?\\d{1,15}(\\.\\d{1,30})?([eE][+-]?\\d)?");

    private final JsonNode object;
    private final String path;
    private final List<BadField> faults;

    Fields(JsonNode object, String path, List<BadField> faults) {
        this.object = object;
        this.path = path;
        this.faults = faults;
    }

    /** The same object, for fields that are no reason to refuse a request. One that cannot be read counts as absent. */
    public Fields leniently() {
        return new Fields(object, path, new ArrayList<>());
    }

    public boolean has(String name) {
        JsonNode value = object.path(name);
        return !value.isMissingNode()
                && !value.isNull()
                && !(value.isString() && Text.trim(value.stringValue()).isEmpty());
    }

    public String requiredText(String name, int longest) {
        require(name);
        return requireNonNullElse(text(name, longest), "");
    }

    /** A whole number counts as text: stores send ids and order numbers both ways. */
    public @Nullable String text(String name, int longest) {
        JsonNode value = object.path(name);
        if (!has(name) || !expect(name, value.isString() || value.isIntegralNumber(), "must be text")) {
            return null;
        }
        String text = Text.trim(value.asString());
        expect(name, text.length() <= longest, "is over the limit of " + longest + " characters");
        expect(name, isStorable(text), "holds a NUL or half of a surrogate pair");
        return text;
    }

    public boolean requiredFlag(String name) {
        require(name);
        return flag(name);
    }

    public @Nullable Boolean optionalFlag(String name) {
        return has(name) ? Boolean.valueOf(flag(name)) : null;
    }

    /** A list of texts. */
    public List<String> texts(String name, int longest) {
        JsonNode value = object.path(name);
        boolean valid = has(name)
                && expect(
                        name,
                        value.isArray()
                                && value.valueStream()
                                        .allMatch(item -> item.isString()
                                                && item.stringValue().length() <= longest),
                        "must be a list of texts");
        return valid ? value.valueStream().map(JsonNode::stringValue).toList() : List.of();
    }

    /** A number that is not negative. */
    public @Nullable BigDecimal measure(String name) {
        BigDecimal value = money(name);
        return value == null || expect(name, value.signum() >= 0, "must not be negative") ? value : null;
    }

    public boolean flag(String name) {
        JsonNode value = object.path(name);
        return has(name) && expect(name, value.isBoolean(), "must be true or false") && value.booleanValue();
    }

    /** A whole number of at least 1; {@code 2.0} is whole. */
    public int quantity(String name) {
        JsonNode value = object.path(name);
        boolean whole = value.isNumber() && value.canConvertToInt();
        boolean valid = require(name)
                && expect(
                        name,
                        whole && value.intValue() >= 1 && value.intValue() <= 1_000_000,
                        "must be a whole number from 1 to 1,000,000");
        return valid ? value.intValue() : 1;
    }

    /** A number, or one in quotes as many stores write money. */
    public @Nullable BigDecimal money(String name) {
        JsonNode value = object.path(name);
        if (!has(name)) {
            return null;
        }
        String text = value.isNumber() || value.isString() ? Text.trim(value.asString()) : "";
        return expect(name, MONEY.matcher(text).matches(), "must be a decimal number such as 8.50")
                ? new BigDecimal(text)
                : null;
    }

    public @Nullable Instant instant(String name) {
        return time(
                name,
                "a date and time with an offset, such as 2026-12-21T09:00:00Z",
                text -> OffsetDateTime.parse(text).toInstant());
    }

    /** A day, or a timestamp standing for its own local day. */
    public @Nullable LocalDate date(String name) {
        return time(
                name,
                "a date such as 2026-12-24",
                text -> LocalDate.parse(
                        text, text.contains("T") ? DateTimeFormatter.ISO_DATE_TIME : DateTimeFormatter.ISO_LOCAL_DATE));
    }

    public @Nullable Fields object(String name) {
        JsonNode value = object.path(name);
        return has(name) && expect(name, value.isObject(), "must be an object")
                ? new Fields(value, path + name + ".", faults)
                : null;
    }

    public List<Fields> objects(String name, int most) {
        JsonNode value = object.path(name);
        List<Fields> items = new ArrayList<>();
        if (has(name)
                && expect(name, value.isArray(), "must be a list")
                && (value.size() <= most
                        || expect(
                                name, false, String.format(Locale.ROOT, "is over the limit of %,d %s", most, name)))) {
            for (int index = 0; index < value.size(); index++) {
                String item = name + "[" + index + "]";
                if (expect(item, value.get(index).isObject(), "must be an object")) {
                    items.add(new Fields(value.get(index), path + item + ".", faults));
                }
            }
        }
        return items;
    }

    /** Free-form values as text; a nested one keeps its JSON. PHP writes an empty map as {@code []}. */
    public Map<String, String> properties(String name) {
        JsonNode value = object.path(name);
        Map<String, String> properties = new TreeMap<>();
        if (has(name) && !(value.isArray() && value.isEmpty()) && expect(name, value.isObject(), "must be an object")) {
            value.forEachEntry((key, item) -> {
                if (!item.isNull()) {
                    properties.put(key, item.isString() ? item.stringValue() : item.toString());
                }
            });
        }
        return Collections.unmodifiableMap(properties);
    }

    public boolean require(String name) {
        return expect(name, has(name), "is required");
    }

    /** Records a fault unless the condition holds. A field keeps only its first fault. */
    public boolean expect(String name, boolean condition, String otherwise) {
        if (!condition) {
            String field = path + name;
            if (faults.stream()
                    .noneMatch(fault ->
                            fault.field().equals(field) || fault.field().startsWith(field + "["))) {
                faults.add(new BadField(field, otherwise));
            }
        }
        return condition;
    }

    public void verify() {
        if (!faults.isEmpty()) {
            throw ApiException.badFields(faults);
        }
    }

    private <T> @Nullable T time(String name, String expected, Function<String, T> parser) {
        String text = text(name, 64);
        if (text == null) {
            return null;
        }
        try {
            if (text.matches("\\d{4}-.*")) {
                return parser.apply(text.replace(' ', 'T'));
            }
        } catch (DateTimeParseException e) {
            // Reported below, with what was expected.
        }
        expect(name, false, "must be " + expected);
        return null;
    }

    public static boolean isStorable(String text) {
        return text.codePoints().noneMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE);
    }
}
