package dev.waybill.provider.supplier.rows.stock;

import static java.util.stream.Collectors.joining;

import dev.waybill.catalog.stock.ProviderSkus;
import dev.waybill.provider.supplier.rows.ColumnChoice;
import dev.waybill.provider.supplier.rows.Remarks;
import dev.waybill.provider.supplier.rows.RowPlace;
import dev.waybill.provider.supplier.rows.stock.StockRow.Figures;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Flags;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the rows of one table of stock, whose columns it has chosen. */
final class StockRows {
    final Table table;
    final StockColumns columns;

    private final StockFigures figures;
    private final Optional<Boolean> lessReserved;

    private final UnsellableUnits unsellable;

    StockRows(ColumnChoice choice, StockSettings settings, ProviderSkus.Lookup known, LocalDate today) {
        figures = new StockFigures(settings);
        columns = new StockColumns(choice, known, figures);
        table = choice.table();
        lessReserved = Optional.ofNullable(settings.lessReserved()).or(columns::includesReserved);
        unsellable = new UnsellableUnits(table, today);
    }

    String skuOf(Row row) {
        return row.peek(table.takenFor(StockColumns.SKU).get(0));
    }

    /** @throws BadRow naming the cell that is not understood */
    StockRow read(Row row, Remarks remarks) {
        String sku = row.identifier(StockColumns.SKU).orElseThrow(() -> row.bad(StockColumns.SKU, "is empty"));
        // Some systems write what is reserved as a figure below zero.
        BigDecimal reserved = sum(row, StockColumns.RESERVED).abs();
        BigDecimal available = less(reserved, quantity(row), row);
        Optional<Heading> objection = available.signum() > 0 ? unsellable.objectionIn(row) : Optional.empty();
        objection.ifPresent(heading -> remarks.warn(
                RowPlace.of(row),
                "%s is '%s', so the row's units cannot be sold and are not counted"
                        .formatted(heading, Text.oneLine(row.peek(heading), 60))));
        String bin = Stream.concat(
                        table.takenFor(StockColumns.BIN).stream().map(row::peek),
                        table.takenFor(StockColumns.STATUS).stream()
                                .map(row::peek)
                                .filter(UnsellableUnits.UNSELLABLE))
                .filter(text -> !text.isEmpty())
                .collect(joining("\n"));
        return new StockRow(
                RowPlace.of(row),
                sku,
                row.identifier(StockColumns.LOCATION).orElse(null),
                bin,
                new Figures(
                        objection.isPresent() ? BigDecimal.ZERO : available, reserved, sum(row, StockColumns.INCOMING)),
                row.toString());
    }

    /** A blank is not a zero, but a word in the column beside it can stand in for it. */
    private BigDecimal quantity(Row row) {
        return row.value(StockColumns.AVAILABLE)
                .map(figures::read)
                .or(() -> Stream.of(StockColumns.IN_STOCK, StockColumns.STATUS)
                        .flatMap(column -> table.takenFor(column).stream())
                        .filter(heading -> table.takenFor(StockColumns.IN_STOCK).contains(heading)
                                || Flags.read(row.peek(heading)).isEmpty())
                        .flatMap(heading -> figures.word(row.peek(heading)).stream())
                        .min(Comparator.naturalOrder())
                        .map(BigDecimal::valueOf))
                .orElseThrow(() -> row.bad(StockColumns.AVAILABLE, "is empty"));
    }

    private BigDecimal less(BigDecimal reserved, BigDecimal quantity, Row row) {
        if (reserved.signum() == 0 || quantity.signum() <= 0) {
            return quantity;
        }
        boolean less = lessReserved.orElseThrow(() -> row.bad(
                StockColumns.AVAILABLE,
                "may or may not include the %s that are reserved. Set less-reserved to true or false"
                        .formatted(reserved.toPlainString())));
        return less ? quantity.subtract(reserved) : quantity;
    }

    private BigDecimal sum(Row row, Column column) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Heading heading : table.takenFor(column)) {
            sum = sum.add(row.value(heading)
                    .filter(cell -> !cell.text().equals("-"))
                    .map(figures::read)
                    .orElse(BigDecimal.ZERO));
        }
        return sum;
    }
}
