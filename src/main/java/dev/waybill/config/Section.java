package dev.waybill.config;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * One mapping of the configuration file. It remembers which keys were asked for, so whatever is left over is a typo.
 *
 * <p>Values are read from the text as written: {@code 0123} stays a password and {@code NO} stays Norway. Faults
 * never quote a value, which may be a secret.
 */
public final class Section {
    /** What a name that the user chooses must match. */
    public static final String NAME = "[A-Za-z0-9][A-Za-z0-9_-]{0,63}";

    private final String path;
    private final UnaryOperator<String> placeholders;
    private final List<String> faults;
    private final Map<String, Node> entries = new LinkedHashMap<>();
    private final Map<String, Node> defaults = new HashMap<>();
    private final Set<String> asked = new TreeSet<>();
    private final Map<String, Field> fields = new LinkedHashMap<>();
    private final List<Section> children = new ArrayList<>();

    Section(String path, @Nullable Node node, UnaryOperator<String> placeholders, List<String> faults) {
        this.path = path;
        this.placeholders = placeholders;
        this.faults = faults;
        if (node instanceof MappingNode mapping) {
            for (NodeTuple entry : mapping.getValue()) {
                String key = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "?";
                if (entries.put(key, entry.getValueNode()) != null) {
                    fault(key, "is given twice");
                }
            }
        } else if (node != null) {
            faults.add(path + ": expected keys with values");
        }
    }

    public <T> T required(String key, Format<T> format) {
        T value = optional(key, format);
        describe(key, format, true, null);
        if (value == null) {
            fault(key, "is missing; expected " + format.expected());
            return format.standIn();
        }
        return value;
    }

    public <T> T optional(String key, Format<T> format, T otherwise) {
        T value = requireNonNullElse(optional(key, format), otherwise);
        describe(key, format, false, otherwise);
        return value;
    }

    /** Null when the key is absent or empty. */
    public <T> @Nullable T optional(String key, Format<T> format) {
        describe(key, format, false, null);
        Node node = node(key);
        return node == null ? null : read(key, node, format);
    }

    /** A list, or a single value standing for a list of one. */
    public <T> List<T> list(String key, Format<T> format) {
        describe(key, new Format<>(format.expected() + ", or a list", format.parser(), format.standIn()), false, null);
        return items(key).stream()
                .map(item -> read(key, item, format))
                .filter(Objects::nonNull)
                .toList();
    }

    /** A mapping whose keys are the user's own words, in the order written. */
    public Map<String, String> texts(String key) {
        if (!has(key)) {
            describe(key, new Format<>("names with values", text -> text, ""), false, null);
        }
        Section section = section(key);
        Map<String, String> texts = new LinkedHashMap<>();
        section.entries.keySet().forEach(name -> texts.put(name, section.optional(name, Format.TEXT, "")));
        return Collections.unmodifiableMap(texts);
    }

    /** Reads a text that is part of this key, with its fault reported there. */
    public <T> T parse(String key, String text, Format<T> format) {
        return requireNonNullElse(parse(key, format, () -> text), format.standIn());
    }

    /** Keys that are left out here are read from the preset instead. */
    public void defaultTo(Section preset) {
        defaults.putAll(preset.entries);
    }

    /** Reads a placeholder that stands in for a key, with its fault reported there. */
    public <T> @Nullable T optionalFrom(String key, String placeholder, Format<T> format) {
        return parse(key, format, () -> placeholders.apply(placeholder));
    }

    /** Where it is in the file, such as {@code waybill.stores.shop}. */
    public String path() {
        return path;
    }

    public boolean has(String key) {
        return node(key) != null;
    }

    /** Whether the key is written, even with no value. */
    public boolean mentions(String key) {
        return entries.containsKey(key);
    }

    public Section section(String key) {
        return child(pathOf(key), node(key));
    }

    public List<Section> sections(String key) {
        List<Node> items = items(key);
        return IntStream.range(0, items.size())
                .mapToObj(index -> child(pathOf(key) + "[" + index + "]", items.get(index)))
                .toList();
    }

    /** Sections under names the user chose. The names go into URLs and route ids, so they are kept plain. */
    public Map<String, Section> named(String key) {
        Section parent = section(key);
        Map<String, Section> named = new LinkedHashMap<>();
        for (String name : parent.entries.keySet()) {
            if (!name.matches(NAME)) {
                parent.fault(name, "a name is up to 64 letters, digits, hyphens and underscores");
            }
            named.put(name, parent.section(name));
        }
        return named;
    }

    public void fault(String key, String problem) {
        faults.add(pathOf(key) + ": " + problem);
    }

    /** The names under a key, for settings that refer to them. */
    public Set<String> names(String key) {
        return new Section(pathOf(key), node(key), placeholders, new ArrayList<>()).entries.keySet();
    }

    /** The same for a key one level further down. */
    public Set<String> names(String key, String below) {
        return new Section(pathOf(key), node(key), placeholders, new ArrayList<>()).names(below);
    }

    /** The kind that this section's {@code type} names. Without one, its other keys cannot be judged. */
    public <K> Optional<K> kind(List<K> kinds, Function<K, String> keyOf) {
        String type = required("type", Format.oneOf(kinds.stream().map(keyOf).toList()));
        Optional<K> kind = kinds.stream()
                .filter(candidate -> keyOf.apply(candidate).equals(type))
                .findFirst();
        if (kind.isEmpty()) {
            asked.addAll(entries.keySet());
        }
        return kind;
    }

    /** Every key that has been read at or below this path. */
    Stream<Field> fields(String below) {
        return Stream.concat(fields.values().stream(), children.stream().flatMap(child -> child.fields(below)))
                .filter(field -> field.path().startsWith(below + "."));
    }

    private void describe(String key, Format<?> format, boolean required, @Nullable Object otherwise) {
        String usual = defaults.containsKey(key) ? written(defaults.get(key)) : Field.write(otherwise);
        fields.put(key, Field.of(pathOf(key), format, required && usual == null, usual, written(entries.get(key))));
    }

    /** With its placeholders as they stand, since the environment is where secrets are kept. */
    private static @Nullable String written(@Nullable Node node) {
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue().stream().map(Section::written).collect(joining(", "));
        }
        return node instanceof ScalarNode scalar && !node.getTag().equals(Tag.NULL) ? scalar.getValue() : null;
    }

    void findUnknownKeys() {
        entries.keySet().stream()
                .filter(key -> !asked.contains(key))
                .forEach(key -> fault(key, "unknown key; expected one of " + String.join(", ", asked)));
        children.forEach(Section::findUnknownKeys);
    }

    void allow(String... keys) {
        asked.addAll(List.of(keys));
    }

    private @Nullable Node node(String key) {
        asked.add(key);
        Node node = entries.getOrDefault(key, defaults.get(key));
        return node == null || node.getTag().equals(Tag.NULL) ? null : node;
    }

    private List<Node> items(String key) {
        Node node = node(key);
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue();
        }
        return node == null ? List.of() : List.of(node);
    }

    private <T> @Nullable T read(String key, Node node, Format<T> format) {
        if (!(node instanceof ScalarNode scalar)) {
            fault(key, "expected " + format.expected());
            return format.standIn();
        }
        return parse(key, format, () -> placeholders.apply(scalar.getValue()));
    }

    private <T> @Nullable T parse(String key, Format<T> format, Supplier<String> source) {
        try {
            String text = source.get();
            return text.isEmpty() ? null : format.parser().apply(text);
        } catch (ConfigurationException unresolved) {
            fault(key, String.valueOf(unresolved.getMessage()));
        } catch (IllegalArgumentException unreadable) {
            fault(key, "expected " + format.expected());
        }
        return format.standIn();
    }

    private Section child(String childPath, @Nullable Node node) {
        Section child = new Section(childPath, node, placeholders, faults);
        children.add(child);
        return child;
    }

    private String pathOf(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }
}
