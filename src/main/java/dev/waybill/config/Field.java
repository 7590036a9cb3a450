package dev.waybill.config;

import java.net.URI;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.DurationStyle;

/**
 * One setting, as the code that reads and checks it describes it.
 *
 * @param type what a value must be
 * @param usual its default
 * @param value as written in the file, or stars; null if it is left out
 */
public record Field(
        String path,
        String label,
        String type,
        boolean required,
        boolean secret,
        @Nullable String usual,
        @Nullable String value) {
    /** A value that is never shown. */
    public interface Confidential {}

    static Field of(String path, Format<?> format, boolean required, @Nullable String usual, @Nullable String written) {
        // A chat webhook's URL is its secret, and a team's own headers hold its tokens.
        boolean secret =
                format.standIn() instanceof Confidential || path.contains(".headers.") || path.endsWith(".url");
        String words = path.substring(path.lastIndexOf('.') + 1).replace('-', ' ');
        String label = Pattern.compile("\\b(url|id|api|bom|cc)\\b|^.")
                .matcher(words)
                .replaceAll(found -> Matcher.quoteReplacement(found.group().toUpperCase(Locale.ROOT)));
        return new Field(
                path,
                label,
                format.expected().replace("whole number from 0 to " + Integer.MAX_VALUE, "whole number"),
                required,
                secret,
                usual,
                secret && written != null ? "****" : written);
    }

    /** A default, as it would be written. Null for one that has no short form. */
    static @Nullable String write(@Nullable Object value) {
        if (value instanceof Duration duration) {
            return Stream.of(
                            ChronoUnit.DAYS,
                            ChronoUnit.HOURS,
                            ChronoUnit.MINUTES,
                            ChronoUnit.SECONDS,
                            ChronoUnit.MILLIS)
                    .filter(unit -> duration.toMillis() % unit.getDuration().toMillis() == 0)
                    .findFirst()
                    .filter(unit -> !duration.isZero())
                    .map(unit -> DurationStyle.SIMPLE.print(duration, unit))
                    .orElse(null);
        } else if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
        return Stream.of(
                                String.class,
                                Number.class,
                                Boolean.class,
                                Character.class,
                                URI.class,
                                Charset.class,
                                ZoneId.class)
                        .anyMatch(type -> type.isInstance(value))
                ? String.valueOf(value)
                : null;
    }
}
