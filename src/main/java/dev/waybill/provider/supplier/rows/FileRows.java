package dev.waybill.provider.supplier.rows;

import dev.waybill.tabular.ColumnUse;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A supplier's file whose columns have been chosen, and whose rows are still to be read. */
public interface FileRows {
    List<Table> tables();

    /** The program that wrote it, if that is a known one. */
    Optional<String> exportedBy();

    default int size() {
        return tables().stream().mapToInt(Table::size).sum();
    }

    default List<ColumnUse> columns() {
        return tables().stream().flatMap(table -> table.columns().stream()).toList();
    }

    /** The rows of all its tables. Each call starts again. */
    default Stream<Row> rows() {
        // An iterator over flatMap would hold a whole table in memory.
        return tables().stream().map(Table::rows).reduce(Stream::concat).orElseGet(Stream::empty);
    }
}
