package dev.waybill.event;

import dev.waybill.config.Format;
import dev.waybill.config.Glob;
import dev.waybill.config.Section;
import java.util.Arrays;
import java.util.List;

/** Event types by pattern, such as {@code shipment.*}. */
public record EventFilter(List<Glob> patterns) {
    /** A pattern that matches no type is a typo, and would be a silent one. */
    private static final Format<Glob> PATTERN = new Format<>(
                    "an event type or a pattern for some, such as fulfilment.failed or shipment.*",
                    Glob::new,
                    new Glob("*"))
            .where(glob -> Arrays.stream(EventType.values()).anyMatch(type -> glob.matches(type.word())));

    public static EventFilter read(Section settings, String key, String otherwise) {
        List<Glob> patterns = settings.list(key, PATTERN);
        return patterns.isEmpty() ? parse(otherwise) : new EventFilter(patterns);
    }

    public static EventFilter parse(String commaSeparated) {
        return new EventFilter(Arrays.stream(commaSeparated.split(","))
                .map(String::strip)
                .map(PATTERN.parser())
                .toList());
    }

    public boolean passes(EventType type) {
        return Glob.anyMatches(patterns, type.word());
    }
}
