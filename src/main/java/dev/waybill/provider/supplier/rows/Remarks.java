package dev.waybill.provider.supplier.rows;

import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Row;

/** Hears what a reader has to say about a file's rows. */
public interface Remarks {
    /** @param identity the same wherever in whichever file the row stands, so that staff are told of it once */
    void refuse(RowPlace place, String reason, String identity);

    /** The row rightly changes nothing. */
    void skip(RowPlace place, String why);

    /** The row is imported, but perhaps not as its writer meant. */
    void warn(RowPlace place, String warning);

    /** About the file as a whole. */
    void note(String warning);

    default void refuse(Row row, BadRow bad) {
        refuse(RowPlace.of(row), String.valueOf(bad.getMessage()), row.toString());
    }
}
