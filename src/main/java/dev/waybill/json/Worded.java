package dev.waybill.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** An enum that the outside world knows by its lower-case name: {@code partially_shipped}. */
public interface Worded {
    String name();

    @JsonValue
    default String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    static <E extends Enum<E> & Worded> Optional<E> parse(Class<E> type, String word) {
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> constant.word().equalsIgnoreCase(word))
                .findFirst();
    }

    static <E extends Enum<E> & Worded> String all(Class<E> type) {
        return Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.word())
                .collect(joining(", "));
    }
}
