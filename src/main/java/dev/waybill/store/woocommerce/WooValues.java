package dev.waybill.store.woocommerce;

import dev.waybill.json.Json;
import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.JsonNode;

/** Reads values as WordPress stores them: text with HTML entities, and flags and numbers that may be text. */
final class WooValues {
    private static final Pattern ENTITY = Pattern.compile("&(?:#(\\d{1,7})|#[xX](\\p{XDigit}{1,6})|\\p{Alnum}{2,8});");

    private WooValues() {}

    static String plain(JsonNode parent, String field) {
        return Text.trim(decode(parent.path(field).asString("")));
    }

    /** Once only: a shopper who types an entity has it stored with its ampersand escaped. */
    static String decode(String stored) {
        return ENTITY.matcher(stored).replaceAll(entity -> Matcher.quoteReplacement(character(entity)));
    }

    private static String character(MatchResult entity) {
        if (entity.group(1) == null && entity.group(2) == null) {
            return entity.group().equals("&apos;") ? "'" : HtmlUtils.htmlUnescape(entity.group());
        }
        int code = entity.group(1) != null ? Integer.parseInt(entity.group(1)) : Integer.parseInt(entity.group(2), 16);
        boolean isText = Character.isValidCodePoint(code)
                && Character.getType(code) != Character.SURROGATE
                && (!Character.isISOControl(code) || code == '\n' || code == '\r' || code == '\t');
        return isText ? Character.toString(code) : entity.group();
    }

    /** Empty for anything that is not one of PHP's or WooCommerce's ways to say yes or no. */
    static Optional<Boolean> flag(JsonNode value) {
        return switch (value.asString("").toLowerCase(Locale.ROOT)) {
            case "true", "1", "yes" -> Optional.of(true);
            case "false", "0", "no" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    /** Empty for a fraction, or for what is no number. */
    static Optional<Integer> whole(JsonNode value) {
        try {
            return Optional.of(new BigDecimal(value.asString("").strip()).intValueExact());
        } catch (NumberFormatException | ArithmeticException e) {
            return Optional.empty();
        }
    }

    static JsonNode meta(JsonNode owner, String key) {
        return owner.path("meta_data")
                .valueStream()
                .filter(entry -> plain(entry, "key").equals(key))
                .map(entry -> entry.path("value"))
                .findFirst()
                .orElse(Json.MAPPER.missingNode());
    }

    static String metaText(JsonNode owner, String key) {
        JsonNode value = meta(owner, key);
        return value.isString() || value.isNumber() ? decode(value.asString()) : "";
    }
}
