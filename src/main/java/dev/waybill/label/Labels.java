package dev.waybill.label;

import dev.waybill.config.ConfigurationException;
import dev.waybill.config.Format;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.stereotype.Component;

/** Parses labels, with the built-in filters and a team's own. */
@Component
public final class Labels {
    /** A brace opens a field only before a marker or an alias, so that other braces need no escape. */
    private static final Pattern OPENING = Pattern.compile("\\\\\\{|\\{\\s*([=#]|\\w+\\s*:)");

    private final Map<String, Function<List<String>, UnaryOperator<String>>> filters = new TreeMap<>();

    public Labels(List<LabelFilter> own) {
        for (BuiltInFilter filter : BuiltInFilter.values()) {
            filters.put(filter.word(), filter::configure);
        }
        own.forEach(filter -> filters.put(filter.name(), filter::configure));
    }

    public Format<Label> format() {
        return Format.TEXT.map(this::parse);
    }

    /** @throws ConfigurationException with the position of the fault */
    public Label parse(String template) {
        List<Label.Part> parts = new ArrayList<>();
        Matcher opening = OPENING.matcher(template);
        int at = 0;
        while (opening.find(at)) {
            parts.add(new Label.Part(template.substring(at, opening.start()), null));
            String marker = opening.group(1);
            if (marker == null) {
                parts.add(new Label.Part("{", null));
                at = opening.end();
                continue;
            }
            int end = template.indexOf('}', opening.end());
            if (!marker.matches("=|umbValue\\s*:")) {
                throw fault(opening.start(), "a field is written {=name} or {umbValue: name}");
            } else if (end < 0 || template.lastIndexOf('{', end) != opening.start()) {
                throw fault(opening.start(), "this { is never closed");
            }
            parts.add(field(template.substring(opening.end(), end), opening.end()));
            at = end + 1;
        }
        parts.add(new Label.Part(template.substring(at), null));
        return new Label(List.copyOf(parts));
    }

    private Label.Part field(String expression, int start) {
        String[] steps = expression.split("\\|", -1);
        if (steps[0].isBlank()) {
            throw fault(start, "the field has no name");
        }
        Function<String, String> chain = Function.identity();
        int at = start + steps[0].length() + 1;
        for (String step : List.of(steps).subList(1, steps.length)) {
            chain = chain.andThen(filter(step.strip(), at + step.indexOf(step.strip())));
            at += step.length() + 1;
        }
        return new Label.Part(steps[0].strip(), chain);
    }

    private UnaryOperator<String> filter(String step, int at) {
        List<String> words =
                Arrays.stream(step.split(":", -1)).map(String::strip).toList();
        Function<List<String>, UnaryOperator<String>> filter = filters.get(words.get(0));
        if (filter == null) {
            throw fault(
                    at,
                    "there is no filter '" + words.get(0) + "'; expected one of "
                            + String.join(", ", filters.keySet()));
        }
        try {
            return filter.apply(words.subList(1, words.size()));
        } catch (IllegalArgumentException e) {
            throw fault(at, words.get(0) + " " + e.getMessage());
        }
    }

    private static ConfigurationException fault(int index, String problem) {
        return new ConfigurationException("at position " + (index + 1) + ", " + problem);
    }
}
