package dev.waybill.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.springframework.boot.convert.DurationStyle;

/**
 * How one kind of setting is written.
 *
 * @param expected completes "expected ..." in an error
 * @param parser throws {@link IllegalArgumentException} for text it cannot read
 * @param standIn takes the place of a bad value, so that reading goes on and every fault is reported at once
 */
public record Format<T>(String expected, Function<String, T> parser, T standIn) {
    public static final Format<String> TEXT = new Format<>("text", text -> text, "");
    public static final Format<Secret> SECRET = new Format<>("text", Secret::new, new Secret(""));

    /** A secret that goes into a header. One read from a file often ends in a line break. */
    public static final Format<Secret> TOKEN = matching("\\s*\\p{Graph}+\\s*", "a token with no spaces in it")
            .map(String::strip)
            .map(Secret::new);

    public static final Format<Path> PATH = new Format<>("a path", Path::of, Path.of("."));
    public static final Format<String> HOST = matching("[\\w.:-]+", "a host name or address, with no scheme or path");
    public static final Format<Charset> CHARSET =
            new Format<>("a charset, such as utf-8 or windows-1252", Charset::forName, UTF_8);
    public static final Format<String> COUNTRY = matching(
                    "(?i)(?!uk)[a-z]{2}", "a two-letter ISO country code, such as US or GB")
            .map(code -> code.toUpperCase(Locale.ROOT));
    public static final Format<String> CURRENCY = matching("[A-Z]{3}", "a currency's three-letter code, such as USD");
    public static final Format<BigDecimal> DECIMAL = new Format<>(
                    "a decimal number such as 5.99", BigDecimal::new, BigDecimal.ONE)
            .where(number -> number.signum() >= 0);
    public static final Format<Instant> TIME =
            new Format<>("a time such as 2026-12-01T00:00:00Z", Format::time, Instant.EPOCH);
    public static final Format<Boolean> FLAG =
            matching("(?i)true|false", "true or false").map(Boolean::valueOf);

    /** A bare number is refused: nobody who writes {@code timeout: 30} means milliseconds. */
    public static final Format<Duration> DURATION = new Format<>(
                    "a duration with its unit, such as 500ms, 30s, 5m, 2h or 7d",
                    text -> text.matches("\\d+") ? Duration.ZERO : DurationStyle.detectAndParse(text),
                    Duration.ofSeconds(1))
            .where(duration -> duration.toMillis() > 0);

    public static Format<Integer> number(int least, int most) {
        return new Format<>("a whole number from " + least + " to " + most, Integer::valueOf, least)
                .where(number -> number >= least && number <= most);
    }

    public static Format<String> matching(String regex, String expected) {
        return new Format<>(expected, text -> text, "")
                .where(Pattern.compile(regex).asMatchPredicate());
    }

    public static Format<String> oneOf(Collection<String> names) {
        return new Format<>("one of " + String.join(", ", new TreeSet<>(names)), text -> text, "")
                .where(names::contains);
    }

    /** An enum's constants, written in lower case with hyphens. */
    public static <E extends Enum<E>> Format<E> oneOf(Class<E> type) {
        Map<String, E> constants = new LinkedHashMap<>();
        for (E constant : type.getEnumConstants()) {
            constants.put(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'), constant);
        }
        Format<String> names = oneOf(constants.keySet());
        return new Format<>(
                names.expected,
                text -> requireNonNull(constants.get(names.parser.apply(text.toLowerCase(Locale.ROOT)))),
                type.getEnumConstants()[0]);
    }

    public Format<T> where(Predicate<T> valid) {
        return map(
                value -> {
                    if (!valid.test(value)) {
                        throw new IllegalArgumentException(expected);
                    }
                    return value;
                },
                standIn);
    }

    public <R> Format<R> map(Function<T, R> next) {
        return map(next, next.apply(standIn));
    }

    private <R> Format<R> map(Function<T, R> next, R nextStandIn) {
        return new Format<>(expected, parser.andThen(next), nextStandIn);
    }

    private static Instant time(String text) {
        try {
            return OffsetDateTime.parse(text.length() == 10 ? text + "T00:00Z" : text)
                    .toInstant();
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
