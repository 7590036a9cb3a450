package dev.waybill.partner;

import dev.waybill.json.Json;
import java.io.CharArrayReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;

/**
 * Finds a PHP site's JSON among what its themes and plugins print around it: byte order marks, notices and comments. A
 * notice can quote JSON, so a value counts only if it stands apart from the text around it, and is the only one that does.
 */
public final class EmbeddedJson {
    private static final Pattern OPENING = Pattern.compile("[\\[{]");
    private static final Pattern BLANK = Pattern.compile("[\\s\\uFEFF]*");
    private static final Pattern END_OF_NOISE =
            Pattern.compile("(?:[\\n\\uFEFF]|<br ?/?>|</(?:div|p|pre|font|script|style)>|-->| on line \\d+)[ \\t]*\\z");
    private static final Pattern START_OF_NOISE =
            Pattern.compile("[ \\t]*(?:[\\r\\n\\uFEFF]|<[^/]|(?:PHP )?(?:Notice|Warning|Deprecated):|\\z)");

    /** What follows one of these is a web page or a stack trace. */
    private static final Pattern NO_REPLY = Pattern.compile("(?i)<html|<!doctype|Fatal error(?:</b>)?:");

    private static final int LONGEST_END_OF_NOISE = 40;

    private final String text;
    private final char[] characters;

    private EmbeddedJson(String text) {
        this.text = text;
        characters = text.toCharArray();
    }

    /** The text of the JSON. Empty if there is none, if it is cut short, or if there are two. */
    public static Optional<String> in(String text) {
        return new EmbeddedJson(text).find();
    }

    private Optional<String> find() {
        List<String> found = new ArrayList<>();
        Matcher opening = OPENING.matcher(text);
        int from = 0;
        while (from < text.length()
                && opening.find(from)
                && !NO_REPLY.matcher(text).region(from, opening.start()).find()) {
            int start = opening.start();
            try (JsonParser parser =
                    Json.MAPPER.createParser(new CharArrayReader(characters, start, text.length() - start))) {
                parser.nextToken();
                from = start + (int) parser.skipChildren().currentLocation().getCharOffset();
                if (isReply(start, from)) {
                    found.add(text.substring(start, from));
                }
            } catch (JacksonException broken) {
                // What lies inside a broken value is no reply either.
                from = start
                        + (broken.getLocation() == null
                                ? 1
                                : (int) Math.max(1, broken.getLocation().getCharOffset() - 1));
            }
        }
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private boolean isReply(int start, int end) {
        boolean isFirst = BLANK.matcher(text).region(0, start).matches();
        boolean isLast = BLANK.matcher(text).region(end, text.length()).matches();
        if (isFirst && isLast) {
            return true;
        }
        JsonNode value = Json.MAPPER.readTree(text.substring(start, end));
        boolean isShapedLikeOne =
                value.isObject() ? !value.isEmpty() : value.valueStream().allMatch(JsonNode::isObject);
        boolean standsApart = (isFirst
                        || END_OF_NOISE
                                .matcher(text)
                                .region(Math.max(0, start - LONGEST_END_OF_NOISE), start)
                                .find())
                && START_OF_NOISE.matcher(text).region(end, text.length()).lookingAt();
        // A stray echo runs straight into the reply, but "[]" could be the end of the echo itself.
        boolean followsAnEcho = isLast && !value.isEmpty() && ":,[".indexOf(text.charAt(start - 1)) < 0;
        return isShapedLikeOne && (standsApart || followsAnEcho || (isFirst && !value.isEmpty()));
    }
}
