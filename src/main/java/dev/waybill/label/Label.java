package dev.waybill.label;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A parsed template. A field's value is only ever copied, so braces in an order stay braces. */
public record Label(List<Label.Part> parts) {
    /** @param text the text itself or, if there are filters, a field's name */
    record Part(String text, @Nullable Function<String, String> filters) {}

    public static Label ofField(String name) {
        return new Label(List.of(new Part(name, Function.identity())));
    }

    /** A field with no value is empty. */
    public String render(Function<String, @Nullable String> fields) {
        return parts.stream()
                .map(part -> part.filters == null
                        ? part.text
                        : part.filters.apply(requireNonNullElse(fields.apply(part.text), "")))
                .collect(joining());
    }

    public List<String> fields() {
        return parts.stream()
                .filter(part -> part.filters != null)
                .map(Part::text)
                .toList();
    }
}
