package dev.waybill.provider.supplier.rows.stock;

import dev.waybill.provider.supplier.rows.Term;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Flags;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import dev.waybill.tabular.Value;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the cell that says that a row's units cannot be sold, whatever their number. */
final class UnsellableUnits {
    static final Predicate<String> UNSELLABLE = Vocabulary.values("unsellable");

    private static final Predicate<String> OUT_OF_STOCK = Vocabulary.values("out-of-stock");
    private static final Term EXPIRY = Vocabulary.term("expiry");

    private record Test(Heading heading, Predicate<Value> objects) {}

    private final List<Test> tests = new ArrayList<>();

    UnsellableUnits(Table table, LocalDate today) {
        add(
                table.takenFor(StockColumns.IN_STOCK),
                cell -> is(cell, false)
                        || OUT_OF_STOCK.test(cell.text())
                        || date(cell).filter(today::isBefore).isPresent());
        add(table.takenFor(StockColumns.BLOCKED), cell -> is(cell, true));
        add(table.takenFor(StockColumns.STATUS), cell -> OUT_OF_STOCK.test(cell.text()));
        Stream.of(StockColumns.LOCATION, StockColumns.BIN, StockColumns.STATUS)
                .forEach(column -> add(table.takenFor(column), cell -> UNSELLABLE.test(cell.text())));
        add(
                table.takenFor(StockColumns.BIN).stream().filter(EXPIRY::fits).toList(),
                // Some systems write the first day of their calendar for goods that never expire.
                cell -> date(cell)
                        .filter(day -> day.isBefore(today) && day.isAfter(today.minusYears(10)))
                        .isPresent());
    }

    Optional<Heading> objectionIn(Row row) {
        return tests.stream()
                .filter(test -> row.value(test.heading).filter(test.objects).isPresent())
                .map(Test::heading)
                .findFirst();
    }

    private void add(List<Heading> headings, Predicate<Value> objects) {
        headings.forEach(heading -> tests.add(new Test(heading, objects)));
    }

    private static boolean is(Value cell, boolean yes) {
        return Flags.read(cell.text()).equals(Optional.of(yes));
    }

    /** Empty unless it is exactly one date. */
    private static Optional<LocalDate> date(Value cell) {
        try {
            return Optional.of(cell.date());
        } catch (BadRow unclear) {
            return Optional.empty();
        }
    }
}
