package dev.waybill.provider.supplier.rows;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.waybill.tabular.Column;
import dev.waybill.tabular.Heading;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One meaning that a column can have, and the headers that point to it. */
public final class Term {
    private final List<String> headers;
    private final Set<String> plainHeaders;
    private final @Nullable Pattern words;

    Term(List<String> headers, @Nullable String words) {
        this.headers = headers;
        plainHeaders = plain(headers);
        this.words = words == null ? null : Pattern.compile(words);
    }

    /** A column that any of the terms can be, with the headers of the first preferred. */
    public static Column column(String name, boolean required, Term... terms) {
        List<String> headers =
                Stream.of(terms).flatMap(term -> term.headers.stream()).toList();
        String words = Stream.of(terms)
                .flatMap(term -> Stream.ofNullable(term.words))
                .map(Pattern::pattern)
                .collect(joining("|"));
        return new Column(
                name,
                required,
                headers.isEmpty() ? List.of(name) : headers,
                words.isEmpty() ? null : Pattern.compile(words));
    }

    /** Whether it is one of the term's own headers. */
    public boolean names(Heading heading) {
        return plainHeaders.contains(heading.plain());
    }

    /** Whether it is one of them, or has the term's words. */
    public boolean fits(Heading heading) {
        return names(heading) || (words != null && heading.mentions(words));
    }

    static Set<String> plain(List<String> headers) {
        return headers.stream().map(header -> new Heading(0, header).plain()).collect(toSet());
    }
}
