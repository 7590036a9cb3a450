package dev.waybill.provider.supplier.rows;

import dev.waybill.tabular.Row;
import java.util.List;
import java.util.function.Predicate;

/** Knows a line such as "End of report" or "2 record(s) downloaded". */
public final class ClosingLine {
    private static final Predicate<String> CLOSING = Vocabulary.values("closing");

    private ClosingLine() {}

    public static boolean is(Row row) {
        List<String> texts = row.texts();
        if (texts.isEmpty() || texts.size() > 2) {
            return false;
        }
        String first = texts.get(0);
        // Beside a figure, one word such as TRAILER or ITEM-1 could be a SKU.
        boolean phrase = texts.size() == 1 || first.endsWith(":") || first.contains(" ");
        return (phrase && CLOSING.test(first))
                || (texts.size() == 2 && texts.get(1).startsWith("record") && CLOSING.test(first + " " + texts.get(1)));
    }
}
