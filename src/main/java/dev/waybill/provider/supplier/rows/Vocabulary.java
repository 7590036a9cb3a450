package dev.waybill.provider.supplier.rows;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.waybill.json.Json;
import dev.waybill.tabular.Heading;
import dev.waybill.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;

/** What suppliers call their columns and write in them, from {@code supplier-vocabulary.yaml}. */
public final class Vocabulary {
    /** What a known program writes. */
    record Export(
            String name,
            @JsonProperty("recognised-by") List<String> recognisedBy,
            @Nullable String carrier,
            @Nullable List<String> ignored,
            Map<String, List<String>> headers) {}

    record Entry(
            @Nullable List<String> headers,
            @Nullable List<String> words,
            @Nullable List<String> unless) {}

    record Contents(Map<String, Entry> terms, Map<String, List<String>> values, List<Export> exports) {}

    private static final Contents CONTENTS = Json.MAPPER.convertValue(
            new Yaml().<Object>load(Text.resource("supplier-vocabulary.yaml")), Contents.class);
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

    private Vocabulary() {}

    public static Term term(String name) {
        Entry entry = requireNonNull(CONTENTS.terms.get(name), name);
        Stream<String> exported =
                CONTENTS.exports.stream().flatMap(export -> export.headers.getOrDefault(name, List.of()).stream());
        return new Term(
                Stream.concat(Stream.ofNullable(entry.headers).flatMap(List::stream), exported)
                        .toList(),
                entry.words == null
                        ? null
                        : (entry.unless == null ? "" : "^(?!.*" + anyWord(entry.unless) + ").*")
                                + anyWord(entry.words));
    }

    /** Whether a cell's whole text is one of the values in these lists. */
    public static Predicate<String> values(String... lists) {
        Pattern any = Pattern.compile(Stream.of(lists).map(Vocabulary::pattern).collect(joining("|")));
        return text -> any.matcher(plain(text)).matches();
    }

    /** Whether one of the values in these lists stands anywhere in a text, as whole words. */
    public static Predicate<String> phrases(String... lists) {
        Pattern any = Pattern.compile(
                "(?U)" + anyWord(Stream.of(lists).map(Vocabulary::pattern).toList()));
        return text -> any.matcher(plain(text)).find();
    }

    /** The values of one list, as alternatives. */
    public static String pattern(String list) {
        return String.join("|", requireNonNull(CONTENTS.values.get(list), list));
    }

    /** In lower case, with single spaces for punctuation. */
    public static String plain(String text) {
        return PUNCTUATION
                .matcher(text.toLowerCase(Locale.ROOT))
                .replaceAll(" ")
                .strip();
    }

    static Optional<Export> exportWith(List<Heading> headings) {
        Set<String> present = headings.stream().map(Heading::plain).collect(toSet());
        return CONTENTS.exports.stream()
                .filter(export -> present.containsAll(Term.plain(export.recognisedBy)))
                .findFirst();
    }

    private static String anyWord(List<String> words) {
        return "\\b(?:" + String.join("|", words) + ")\\b";
    }
}
