package dev.waybill.tabular;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an import made of one column of a file.
 *
 * @param sheet null unless the file has several tables
 * @param takenFor the name of the column that it was read as; null if it was ignored
 */
public record ColumnUse(
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String sheet,
        String header,
        @Nullable String takenFor) {

    /** Such as "Took PO for order, Qty for quantity. Ignored Notes". */
    public static String describe(List<ColumnUse> uses) {
        String taken = uses.stream()
                .filter(use -> use.takenFor != null)
                .map(use -> use.header + " for " + use.takenFor)
                .distinct()
                .collect(joining(", "));
        String ignored = uses.stream()
                .filter(use -> use.takenFor == null)
                .map(ColumnUse::header)
                .distinct()
                .collect(joining(", "));
        return "Took " + taken + (ignored.isEmpty() ? "" : ". Ignored " + ignored);
    }
}
