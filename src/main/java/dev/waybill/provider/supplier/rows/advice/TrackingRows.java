package dev.waybill.provider.supplier.rows.advice;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.waybill.order.Advice;
import dev.waybill.provider.supplier.rows.ColumnChoice;
import dev.waybill.provider.supplier.rows.Remarks;
import dev.waybill.provider.supplier.rows.RowPlace;
import dev.waybill.provider.supplier.rows.SupplierFile;
import dev.waybill.provider.supplier.rows.Term;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.provider.supplier.rows.advice.ShippingState.State;
import dev.waybill.shipment.Tracking;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import dev.waybill.tabular.Value;
import dev.waybill.text.Text;
import java.net.URL;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a tracking file. */
final class TrackingRows implements AdviceRows {
    private static final Column NUMBER = Term.column("tracking-number", true, Vocabulary.term("tracking-number"));
    private static final Column CARRIER = Term.column("carrier", false, Vocabulary.term("carrier"));
    private static final Column URL = Term.column("tracking-url", false, Vocabulary.term("tracking-url"));
    private static final Column DATE = Term.column("date", false, Vocabulary.term("ship-date"));

    static final List<Column> COLUMNS = List.of(
            OrderColumn.COLUMN,
            NUMBER,
            CARRIER,
            URL,
            GoodsColumns.SKU,
            ShippedUnits.QUANTITY,
            DATE,
            ShippingState.VOID,
            ShippingState.SHIPPED,
            ShippingState.STATUS);

    /** A label can be printed before a weekend or a holiday. */
    private static final int MOST_DAYS_AHEAD = 7;

    private final Table table;
    private final ShippedUnits units;
    private final ShippingState state;
    private final OtherColumns others;
    private final Sections sections;
    private final LocalDate today;
    private final boolean expectsDates;
    private final @Nullable String exportCarrier;

    TrackingRows(ColumnChoice choice, SupplierFile file, OrderNames names, AdviceSettings settings, Remarks remarks) {
        takeWithFurtherColumns(choice, NUMBER);
        takeWithFurtherColumns(choice, CARRIER);
        choice.takeFirstFilled(URL, choice.known(URL));
        choice.takeFirstFilled(DATE, choice.known(DATE));
        units = new ShippedUnits(choice);
        state = new ShippingState(choice, settings);
        OrderColumn.choose(choice, names, remarks);
        GoodsColumns goods = new GoodsColumns(choice, names);
        goods.chooseSku(false);
        units.weigh(goods.evidenceOf(ShippedUnits.QUANTITY));
        others = new OtherColumns(Stream.of(choice.free(), choice.taken(CARRIER), choice.taken(DATE))
                .flatMap(List::stream)
                .toList());
        today = file.today();
        expectsDates = choice.taken(DATE).stream().anyMatch(choice::isFilled);
        exportCarrier = choice.exportCarrier().orElse(null);
        table = choice.table();
        sections = new Sections(table, file.name());
    }

    @Override
    public Table table() {
        return table;
    }

    /** An entry for each tracking number in the row. */
    @Override
    public List<Entry> read(Row row, Remarks remarks) {
        List<TrackingCell> cells = new ArrayList<>();
        Map<String, Tracking> parcels = new LinkedHashMap<>();
        List<Heading> headings = table.takenFor(NUMBER);
        for (int index = 0; index < headings.size(); index++) {
            TrackingCell cell =
                    row.value(headings.get(index)).map(TrackingCell::read).orElse(null);
            if (cell != null) {
                cells.add(cell);
                trackings(row, cell, index)
                        .forEach(tracking -> parcels.putIfAbsent(
                                Tracking.bare(requireNonNullElse(tracking.number(), "")), tracking));
            }
        }
        if (cells.isEmpty() && units.saysSomeHaveShipped(row) && !state.of(row).deniesShipping()) {
            throw row.bad(
                    NUMBER, "is empty, although the row says that units have shipped. Ask for the number in each row");
        } else if (parcels.isEmpty()) {
            return skip(row, "It has no tracking number, and is passed over", remarks);
        }
        ShippingState.Finding finding = cells.stream().anyMatch(TrackingCell::voided)
                ? new ShippingState.Finding(State.VOID, "Its tracking number is marked void")
                : state.of(row);
        String sku = row.identifier(GoodsColumns.SKU).orElse(null);
        // A cancelled line can carry the number of the parcel that took the other lines.
        boolean voided = finding.state() == State.VOID || (finding.state() == State.CANCELLED && sku == null);
        if (!voided && finding.deniesShipping()) {
            return skip(row, finding.because() + ", so it is not taken to have shipped", remarks);
        }
        Integer quantity = voided ? null : units.of(row);
        if (Objects.equals(quantity, 0) && !isMerged(row)) {
            return skip(row, "It has no units, and is passed over", remarks);
        } else if (finding.state() == State.PARTLY_SHIPPED && quantity == null) {
            throw new BadRow(
                    finding.because() + ", and the row does not say how many units have. Ask for SKUs and quantities");
        }
        if (!voided) {
            sections.requireShipped(row);
            others.requireNoObjection(row, finding.state() != State.UNSTATED, quantity != null);
        }
        String order = AdviceRows.order(row);
        LocalDate date = voided ? null : date(row, remarks);
        if (date != null && date.isAfter(today.plusDays(MOST_DAYS_AHEAD))) {
            throw row.bad(
                    DATE,
                    "is still to come, so it has not shipped yet. Set columns.date to none if that is no ship date");
        } else if (parcels.containsKey(Tracking.bare(order))) {
            remarks.warn(RowPlace.of(row), "Its tracking number is the order's own number");
        }
        List<Entry> entries = new ArrayList<>();
        for (Tracking tracking : parcels.values()) {
            // The row does not say which box holds what, so the first is credited with all of it.
            Integer share = entries.isEmpty() || (sku == null && quantity == null) ? quantity : Integer.valueOf(0);
            entries.add(
                    Entry.of(row, order, new Advice.Despatch(tracking, date, sku, share), voided, AdviceRows.item(row))
                            .leaving(units.remainingAfter(row, quantity)));
        }
        return entries;
    }

    private List<Tracking> trackings(Row row, TrackingCell cell, int index) {
        List<Heading> carriers = table.takenFor(CARRIER);
        String carrier = Stream.concat(
                        carriers.stream().skip(index).limit(1),
                        carriers.stream().limit(1))
                .flatMap(heading -> row.value(heading).stream())
                .map(name -> Text.oneLine(name.text(), 100))
                .findFirst()
                .orElse(cell.carrier() != null ? cell.carrier() : exportCarrier);
        String url = cell.numbers().size() != 1
                ? null
                : row.text(URL).filter(link -> index == 0).orElse(cell.url());
        return cell.untracked()
                ? List.of(new Tracking(carrier, null, null))
                : cell.numbers().stream()
                        .map(number -> new Tracking(carrier, number, url))
                        .toList();
    }

    /** Under a quantity that spans several rows, each further row is one more box. */
    private static boolean isMerged(Row row) {
        return row.value(ShippedUnits.QUANTITY).filter(Value::isCarried).isPresent();
    }

    /** The preferred column, any others under the same header, and those such as "Tracking 2". */
    private static void takeWithFurtherColumns(ColumnChoice choice, Column column) {
        List<Heading> known = choice.known(column);
        List<Heading> candidates = choice.candidates(column);
        choice.takeFirstFilled(column, known);
        Set<String> preferred =
                choice.taken(column).stream().map(Heading::plain).collect(toSet());
        choice.take(
                column,
                candidates.stream()
                        .filter(heading -> !known.contains(heading) || preferred.contains(heading.plain()))
                        .toList());
    }

    private static List<Entry> skip(Row row, String why, Remarks remarks) {
        remarks.skip(RowPlace.of(row), why);
        return List.of();
    }

    /** The customer needs the number more than the date. */
    private @Nullable LocalDate date(Row row, Remarks remarks) {
        if (expectsDates && row.text(DATE).isEmpty()) {
            remarks.warn(RowPlace.of(row), "It has no date, unlike other rows, but is taken to have shipped");
        }
        try {
            return row.value(DATE)
                    .or(() -> row.value(ShippingState.SHIPPED).filter(Value::isDate))
                    .map(Value::date)
                    .orElse(null);
        } catch (BadRow unclear) {
            remarks.warn(RowPlace.of(row), unclear.getMessage() + ". The row is imported without its date");
            return null;
        }
    }
}
