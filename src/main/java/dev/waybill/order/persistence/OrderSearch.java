package dev.waybill.order.persistence;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.api.ApiException;
import dev.waybill.api.Page;
import dev.waybill.json.Worded;
import dev.waybill.order.Address;
import dev.waybill.order.Order;
import dev.waybill.order.OrderFilter;
import dev.waybill.order.OrderSummary;
import dev.waybill.order.Status;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.outbox.OrderRef;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Finds orders by id, number, PO number, email, SKU or tracking number, newest first. */
@Component
public class OrderSearch {
    private record Row(long id, String json, Instant receivedAt) {}

    /** The orders with one value in an index, which holds them in the order of their rows. */
    private record Filter(String table, String column, String row, String value) {
        static Filter ofTerm(String term) {
            return new Filter("order_terms", "term", "order_row", term);
        }

        static Filter ofColumn(String column, String value) {
            return new Filter("orders", column, "id", value);
        }
    }

    /** No text that a person can type starts with it. */
    private static final String PROVIDER = "\t";

    /** PostgreSQL refuses an index entry of more than about 2,700 bytes, and a character can take four. */
    private static final int LONGEST_TERM = 500;

    private static final int MOST_BY_START = 1000;
    private static final int COMMON = 1000;

    private final Database database;

    private final OrderRepository orders;

    OrderSearch(Database database, OrderRepository orders) {
        this.orders = orders;
        this.database = database;
    }

    static Set<String> terms(OrderState state) {
        Order order = state.placed();
        Set<String> terms = new HashSet<>();
        Stream.of(state.ref.id(), order.number(), order.email())
                .filter(Objects::nonNull)
                .forEach(text -> terms.add(term(text)));
        order.lines().forEach(line -> terms.add(term(line.sku())));
        for (Fulfilment fulfilment : state.fulfilments()) {
            terms.add(PROVIDER + fulfilment.provider);
            Stream.ofNullable(fulfilment.poNumber()).forEach(number -> terms.add(term(number)));
            fulfilment
                    .units()
                    .parcels()
                    .forEach(parcel -> parcel.number().ifPresent(number -> terms.add(term(number))));
        }
        return terms;
    }

    /** Without the case, spaces and leading # that people add or leave out. */
    static String term(String text) {
        StringBuilder term = new StringBuilder();
        text.chars().filter(character -> character > ' ').forEach(character -> term.append((char) character));
        String bare = (term.indexOf("#") == 0 ? term.substring(1) : term.toString()).toLowerCase(Locale.ROOT);
        return bare.codePointCount(0, bare.length()) <= LONGEST_TERM
                ? bare
                : bare.substring(0, bare.offsetByCodePoints(0, LONGEST_TERM));
    }

    /** In any store, wherever it has been sent. */
    public boolean hasOrderNumbered(String number) {
        return database
                .sql(
                        "SELECT o.store, o.order_id FROM order_terms t CROSS JOIN orders o WHERE t.term = ? AND o.id = t.order_row LIMIT 10",
                        term(number))
                .query((row, n) -> requireNonNull(OrderRef.from(row)))
                .list()
                .stream()
                .anyMatch(ref -> term(orders.get(ref).placed().number()).equals(term(number)));
    }

    /** Walks the rarest filter's orders from the newest, and tries the other filters on each. */
    public Page<OrderSummary> find(OrderFilter query, Page.Request request) {
        String text = term(query.text());
        boolean whole = !text.isEmpty() && !query.anywhere() && count(Filter.ofTerm(text), 1) == 1;
        List<Filter> filters = filters(query, whole ? text : "");
        Filter lead = filters.stream()
                .min(Comparator.comparingInt(filter -> count(filter, COMMON)))
                .orElse(null);

        String id = "walked." + (lead == null ? "id" : lead.row);
        StringBuilder sql = new StringBuilder(
                "SELECT o.id, o.state, o.created_at FROM %s walked CROSS JOIN orders o WHERE o.id = %s AND %2$s < ?"
                        .formatted(lead == null ? "orders" : lead.table, id));
        List<Object> values = new ArrayList<>(List.of(requireNonNullElse(request.cursor(), Long.MAX_VALUE)));
        for (Filter filter : filters) {
            sql.append(
                    filter.equals(lead)
                            ? " AND walked.%s = ?".formatted(filter.column)
                            : " AND EXISTS (SELECT 1 FROM %s f WHERE f.%s = ? AND f.%s = o.id)"
                                    .formatted(filter.table, filter.column, filter.row));
            values.add(filter.value);
        }
        if (query.anywhere() && !text.isEmpty()) {
            sql.append(" AND %s IN (SELECT order_row FROM order_terms WHERE term > ' ' AND term LIKE ? ESCAPE '!')"
                    .formatted(id));
            values.add("%" + text.replaceAll("[!%_]", "!$0") + "%");
        } else if (!whole && !text.isEmpty()) {
            sql.append(" AND %s IN (SELECT order_row FROM order_terms WHERE term >= ? AND term < ? LIMIT ?)"
                    .formatted(id));
            values.addAll(List.of(text, text + Character.toString(Character.MAX_CODE_POINT), MOST_BY_START));
        }
        values.add(request.rowsToRead());
        List<Row> rows = database.sql(sql + " ORDER BY " + id + " DESC LIMIT ?", values.toArray())
                .query((row, n) ->
                        new Row(row.getLong("id"), row.getString("state"), Columns.instant(row, "created_at")))
                .list();
        return request.page(rows, row -> Long.toString(row.id))
                .map(row -> summary(orders.parse(row.json), row.receivedAt));
    }

    private static List<Filter> filters(OrderFilter query, String wholeTerm) {
        String status = query.status().isEmpty()
                ? ""
                : Worded.parse(Status.class, query.status())
                        .orElseThrow(
                                () -> ApiException.badField("status", "must be one of " + Worded.all(Status.class)))
                        .word();
        return Stream.of(
                        Filter.ofTerm(wholeTerm),
                        Filter.ofColumn("status", status),
                        Filter.ofTerm(query.provider().isEmpty() ? "" : PROVIDER + query.provider()),
                        Filter.ofColumn("store", query.store()))
                .filter(filter -> !filter.value.isEmpty())
                .toList();
    }

    /** It stops counting at the most that is asked for. */
    public int count(Status status, int most) {
        return count(Filter.ofColumn("status", status.word()), most);
    }

    private int count(Filter filter, int most) {
        return database.sql(
                        "SELECT count(*) FROM (SELECT 1 FROM %s WHERE %s = ? LIMIT ?) counted"
                                .formatted(filter.table, filter.column),
                        filter.value,
                        most)
                .query(Integer.class)
                .single();
    }

    private static OrderSummary summary(OrderState state, Instant receivedAt) {
        Address address = state.details().shippingAddress();
        return new OrderSummary(
                state.ref.id(),
                state.ref.store(),
                state.placed().number(),
                state.status(),
                receivedAt,
                address == null || state.isErased() ? null : address.name(),
                state.fulfilments().stream()
                        .map(fulfilment -> fulfilment.provider)
                        .distinct()
                        .toList());
    }
}
