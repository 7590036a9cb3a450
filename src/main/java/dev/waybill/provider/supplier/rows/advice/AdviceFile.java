package dev.waybill.provider.supplier.rows.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.order.Advices;
import dev.waybill.provider.supplier.rows.ClosingLine;
import dev.waybill.provider.supplier.rows.ColumnChoice;
import dev.waybill.provider.supplier.rows.FileRows;
import dev.waybill.provider.supplier.rows.Remarks;
import dev.waybill.provider.supplier.rows.RowGroups;
import dev.waybill.provider.supplier.rows.RowPlace;
import dev.waybill.provider.supplier.rows.Sheets;
import dev.waybill.provider.supplier.rows.SupplierFile;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import dev.waybill.tabular.UnreadableFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** A tracking or acknowledgement file. */
public final class AdviceFile implements FileRows {
    /** The columns that settings can name. */
    public static final List<Column> TRACKING_COLUMNS = TrackingRows.COLUMNS;

    public static final List<Column> ANSWER_COLUMNS = AnswerRows.COLUMNS;

    private final Map<String, AdviceRows> bySheet = new LinkedHashMap<>();
    private final Optional<String> exportedBy;

    private AdviceFile(Sheets sheets, Function<ColumnChoice, AdviceRows> chooser) {
        sheets.choices().stream()
                .map(chooser)
                .forEach(rows -> bySheet.put(requireNonNullElse(rows.table().sheet(), ""), rows));
        exportedBy = sheets.choices().get(0).exportedBy();
    }

    /** @throws UnreadableFile if no row of it can be trusted */
    public static AdviceFile ofTracking(SupplierFile file, AdviceSettings settings, OrderNames names, Remarks remarks) {
        List<Column> columns = Stream.concat(
                        TRACKING_COLUMNS.stream(),
                        Stream.of(
                                GoodsColumns.ORDERED,
                                GoodsColumns.BACKORDERED,
                                GoodsColumns.OUTSTANDING,
                                GoodsColumns.REJECTED))
                .toList();
        return new AdviceFile(
                Sheets.read(
                        file, columns, Vocabulary.phrases("titles-of-no-data").or(Sections::deniesShipping), remarks),
                choice -> new TrackingRows(choice, file, names, settings, remarks));
    }

    /** @throws UnreadableFile if no row of it can be trusted */
    public static AdviceFile ofAnswers(SupplierFile file, AdviceSettings settings, OrderNames names, Remarks remarks) {
        return new AdviceFile(
                Sheets.read(file, ANSWER_COLUMNS, Vocabulary.phrases("titles-of-no-data"), remarks),
                choice -> new AnswerRows(choice, names, settings, remarks));
    }

    @Override
    public List<Table> tables() {
        return bySheet.values().stream().map(AdviceRows::table).toList();
    }

    @Override
    public Optional<String> exportedBy() {
        return exportedBy;
    }

    /** @param batches each has all the rows of the orders that it has any of */
    public void forEach(Consumer<List<Entry>> batches, Remarks remarks, IntConsumer progress) {
        new RowGroups<Entry>(this::rows, size(), this::orderKey).forEach(row -> read(row, remarks), batches, progress);
    }

    private String orderKey(Row row) {
        return Advices.key(
                row.peek(readerOf(row).table().takenFor(OrderColumn.COLUMN).get(0)));
    }

    private List<Entry> read(Row row, Remarks remarks) {
        if (ClosingLine.is(row)) {
            remarks.skip(RowPlace.of(row), "It closes the report, and is passed over");
            return List.of();
        }
        try {
            return readerOf(row).read(row, remarks);
        } catch (BadRow bad) {
            remarks.refuse(row, bad);
            return List.of();
        }
    }

    private AdviceRows readerOf(Row row) {
        return requireNonNull(bySheet.get(requireNonNullElse(row.sheet(), "")));
    }
}
