package dev.waybill.provider.supplier.rows.stock;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.provider.supplier.rows.RowPlace;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.tabular.Row;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches the lines that hold no stock, for a sign that the file stops short of its end. */
final class EndOfFile {
    private static final Predicate<String> FAULT = Vocabulary.phrases("notes-of-a-short-file");
    private static final Pattern PAGE = Pattern.compile("page (\\d{1,9}) (?:of )?(\\d{1,9})");
    private static final Pattern COUNT = Pattern.compile(
            "(?:records|rows|lines|items|products|skus|count|trailer) (\\d{1,9})$|^(\\d{1,9}) (?:record|row|line|item|product|sku)");

    private @Nullable RowPlace doubtful;
    private @Nullable RowPlace earlyPage;
    private @Nullable RowPlace counted;
    private int countGiven;
    private int rowsPassedOver;

    /** One word at the very end may be where the file was cut off. */
    void see(Row row, boolean isLast, boolean closes) {
        rowsPassedOver++;
        String text = Vocabulary.plain(String.join(" ", row.texts()));
        Matcher page = PAGE.matcher(text);
        Matcher count = COUNT.matcher(text);
        if (page.find()) {
            earlyPage = page.group(1).equals(page.group(2)) ? null : RowPlace.of(row);
        } else if (count.find()) {
            counted = RowPlace.of(row);
            countGiven = Integer.parseInt(requireNonNullElse(count.group(1), count.group(2)));
        }
        if (isLast && (FAULT.test(text) || (!closes && !row.texts().get(0).contains(" ")))) {
            doubtful = RowPlace.of(row);
        }
    }

    /** The line that suggests it. A count may include the header. */
    Optional<RowPlace> cutOffAt(int rows) {
        return Stream.of(doubtful, earlyPage, countGiven > rows - rowsPassedOver + 1 ? counted : null)
                .filter(Objects::nonNull)
                .findFirst();
    }
}
