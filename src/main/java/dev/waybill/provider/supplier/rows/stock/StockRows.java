package dev.waybill.provider.supplier.rows.stock;

import static java.util.stream.Collectors.joining;

import dev.waybill.catalog.stock.ProviderSkus;
import dev.waybill.provider.supplier.rows.ColumnChoice;
import dev.waybill.provider.supplier.rows.Remarks;
import dev.waybill.provider.supplier.rows.RowPlace;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.provider.supplier.rows.stock.StockRow.Figures;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Flags;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads the rows of one table of stock, whose columns it has chosen. */
final class StockRows {
    private static final Predicate<String> UNSELLABLE = Vocabulary.values("unsellable");
    private static final Predicate<String> OUT_OF_STOCK = Vocabulary.values("out-of-stock");

    final Table table;
    final StockColumns columns;

    private final StockFigures figures;
    private final Optional<Boolean> lessReserved;

    /** Those that say where or in what state the row's units are. */
    private final List<Heading> whereabouts;

    StockRows(ColumnChoice choice, StockSettings settings, ProviderSkus.Lookup known) {
        figures = new StockFigures(settings);
        columns = new StockColumns(choice, known, figures);
        table = choice.table();
        lessReserved = Optional.ofNullable(settings.lessReserved()).or(columns::includesReserved);
        whereabouts = Stream.of(StockColumns.LOCATION, StockColumns.BIN, StockColumns.STATUS)
                .flatMap(column -> table.takenFor(column).stream())
                .toList();
    }

    String skuOf(Row row) {
        return row.peek(table.takenFor(StockColumns.SKU).get(0));
    }

    /** @throws BadRow naming the cell that is not understood */
    StockRow read(Row row, Remarks remarks) {
        String sku = row.identifier(StockColumns.SKU).orElseThrow(() -> row.bad(StockColumns.SKU, "is empty"));
        BigDecimal reserved = sum(row, StockColumns.RESERVED).max(BigDecimal.ZERO);
        BigDecimal available = less(reserved, quantity(row), row);
        Optional<Heading> objection = available.signum() > 0 ? objection(row) : Optional.empty();
        objection.ifPresent(heading -> remarks.warn(
                RowPlace.of(row),
                "%s is '%s', so the row's units cannot be sold and are not counted"
                        .formatted(heading, Text.oneLine(row.peek(heading), 60))));
        String bin = Stream.concat(
                        table.takenFor(StockColumns.BIN).stream().map(row::peek),
                        table.takenFor(StockColumns.STATUS).stream()
                                .map(row::peek)
                                .filter(UNSELLABLE))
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

    /** The column that says that the row's units cannot be sold, whatever their number. */
    private Optional<Heading> objection(Row row) {
        return Stream.of(
                        table.takenFor(StockColumns.IN_STOCK).stream()
                                .filter(heading -> Flags.read(row.peek(heading)).equals(Optional.of(false))
                                        || OUT_OF_STOCK.test(row.peek(heading))),
                        table.takenFor(StockColumns.STATUS).stream()
                                .filter(heading -> OUT_OF_STOCK.test(row.peek(heading))),
                        whereabouts.stream().filter(heading -> UNSELLABLE.test(row.peek(heading))))
                .flatMap(headings -> headings)
                .findFirst();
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
