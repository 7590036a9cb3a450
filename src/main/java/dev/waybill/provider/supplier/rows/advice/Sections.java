package dev.waybill.provider.supplier.rows.advice;

import static java.util.Objects.requireNonNull;

import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import dev.waybill.text.Text;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Knows the rows of a tracking file that stand under a title such as "Cancelled orders". */
final class Sections {
    private static final Predicate<String> NOT_SHIPPED = Vocabulary.phrases("titles-of-no-shipping");
    private static final Predicate<String> VOID = Vocabulary.phrases("void");

    /** "Shipments, excluding voided" is about what has shipped. */
    private static final Predicate<String> MIXED = Vocabulary.phrases("titles-of-several-things");

    private static final int LONGEST_TITLE = 6;

    /** By line, the title that begins there; empty text for one that says nothing against its rows. */
    private final NavigableMap<Integer, String> titles = new TreeMap<>();

    Sections(Table table, String fileName) {
        titles.put(
                0,
                Stream.concat(
                                Stream.of(fileName).filter(VOID),
                                table.titles().stream().filter(Sections::isTitle))
                        .filter(Sections::deniesShipping)
                        .findFirst()
                        .orElse(""));
        table.rows().filter(row -> row.isLone() && isTitle(row.texts().get(0))).forEach(row -> {
            String title = deniesShipping(row.texts().get(0)) ? row.texts().get(0) : "";
            if (!title.equals(titles.lastEntry().getValue())) {
                titles.put(row.line(), title);
            }
        });
    }

    /** @throws BadRow if its title says that it has not shipped */
    void requireShipped(Row row) {
        String title = requireNonNull(titles.floorEntry(row.line())).getValue();
        if (!title.isEmpty()) {
            throw new BadRow(
                    "It stands under the title or file name '%s', so it is not taken to have shipped. If it has, ask for the file without that"
                            .formatted(Text.oneLine(title, 60)));
        }
    }

    /** A remark about one order names its number. */
    private static boolean isTitle(String text) {
        return Character.isLetter(text.charAt(0))
                && Vocabulary.plain(text).split(" ", -1).length <= LONGEST_TITLE
                && !text.matches("(?is).*\\b(order|po)\\W*\\d.*");
    }

    static boolean deniesShipping(String title) {
        return NOT_SHIPPED.test(title) && !MIXED.test(title);
    }
}
