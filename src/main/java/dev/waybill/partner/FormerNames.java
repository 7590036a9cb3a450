package dev.waybill.partner;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import java.util.LinkedHashMap;
import java.util.Map;

/** What {@code formerly} says, for all the stores or all the providers. */
public record FormerNames(Map<String, String> currentByFormer) {
    public static final FormerNames NONE = new FormerNames(Map.of());

    private static final String KEY = "formerly";
    private static final Format<String> NAME = Format.matching(Section.NAME, "a name that it had before");

    /** @param partners each one's settings, by its name */
    public static FormerNames read(Map<String, Section> partners) {
        Map<String, String> currentByFormer = new LinkedHashMap<>();
        partners.forEach((name, settings) -> {
            for (String former : settings.list(KEY, NAME)) {
                if (partners.containsKey(former)) {
                    settings.fault(
                            KEY,
                            "'%s' is still a name in the configuration, so it cannot be a former one"
                                    .formatted(former));
                } else if (!former.equals(NAME.standIn())) {
                    String other = currentByFormer.putIfAbsent(former, name);
                    if (other != null && !other.equals(name)) {
                        settings.fault(
                                KEY,
                                "'%s' is a former name of %s too, and only one can take over its orders"
                                        .formatted(former, other));
                    }
                }
            }
        });
        return new FormerNames(currentByFormer);
    }

    /** Any name that is not a former one stays as it is. */
    public String current(String name) {
        return currentByFormer.getOrDefault(name, name);
    }
}
