package dev.waybill.order.routing;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One rule's section. It keeps what is read as it was written, which describes a rule that has no name. */
final class RuleSettings {
    private static final int LONGEST_SUMMARY = 100;

    private final Section section;
    private final List<String> written = new ArrayList<>();

    RuleSettings(Section section) {
        this.section = section;
    }

    /** An empty list is no condition. */
    <T> List<T> list(String key, Format<T> format) {
        List<String> texts = new ArrayList<>();
        List<T> values = section.list(key, noting(format, texts));
        note(key, texts);
        return values;
    }

    /** A key that is left empty is refused, because the rule would then take every line. */
    <T> List<T> values(String key, Format<T> format) {
        List<T> values = list(key, format);
        refuseEmpty(key, format, values.isEmpty());
        return values;
    }

    <T> @Nullable T value(String key, Format<T> format) {
        List<String> texts = new ArrayList<>();
        T value = section.optional(key, noting(format, texts));
        note(key, texts);
        refuseEmpty(key, format, value == null);
        return value;
    }

    boolean flag(String key) {
        boolean set = section.optional(key, Format.FLAG, false);
        if (set) {
            written.add(key);
        }
        return set;
    }

    Map<String, String> texts(String key) {
        Map<String, String> texts = section.texts(key);
        texts.forEach((name, value) -> note(name, List.of(value)));
        return texts;
    }

    void fault(String key, String problem) {
        section.fault(key, problem);
    }

    /** To be called last. */
    String summary() {
        String settings = written.isEmpty() ? "any line" : String.join("; ", written);
        return Text.oneLine(section.optional("name", Format.TEXT, settings), LONGEST_SUMMARY);
    }

    private void refuseEmpty(String key, Format<?> format, boolean empty) {
        if (empty && section.mentions(key)) {
            section.fault(key, "is empty; expected " + format.expected());
        }
    }

    private void note(String key, List<String> texts) {
        if (!texts.isEmpty()) {
            written.add(key + ": " + String.join(", ", texts));
        }
    }

    private static <T> Format<T> noting(Format<T> format, List<String> texts) {
        return new Format<>(
                format.expected(),
                text -> {
                    texts.add(text);
                    return format.parser().apply(text);
                },
                format.standIn());
    }
}
