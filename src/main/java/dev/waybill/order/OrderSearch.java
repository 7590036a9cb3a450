package dev.waybill.order;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.api.ApiException;
import dev.waybill.api.Page;
import dev.waybill.json.Worded;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds orders by id, number, email, SKU or tracking number, newest first. */
@Component
public class OrderSearch {
    /**
     * What is empty does not filter.
     *
     * @param anywhere the text may be any part of a value, which reads every term; otherwise it is the whole or the start
     */
    public record Query(String text, boolean anywhere, String status, String store, String provider) {}

    public record Summary(
            String id,
            String store,
            String number,
            Status status,
            Instant receivedAt,
            @Nullable String customer,
            List<String> providers) {}

    private record Row(long id, Summary summary) {}

    /** No text that a person can type starts with it. */
    private static final String PROVIDER = "\t";

    private static final int MOST_BY_START = 1000;

    private final Database database;

    OrderSearch(Database database) {
        this.database = database;
    }

    static Set<String> terms(Docket docket) {
        Order order = docket.placed();
        Set<String> terms = new HashSet<>();
        Stream.of(docket.ref.id(), order.number(), order.email())
                .filter(Objects::nonNull)
                .forEach(text -> terms.add(term(text)));
        order.lines().forEach(line -> terms.add(term(line.sku())));
        for (Fulfilment fulfilment : docket.fulfilments) {
            terms.add(PROVIDER + fulfilment.provider);
            fulfilment
                    .progress()
                    .shipments()
                    .forEach(parcel -> parcel.number().ifPresent(number -> terms.add(term(number))));
        }
        return terms;
    }

    /** Without the case, spaces and leading # that people add or leave out. */
    private static String term(String text) {
        StringBuilder term = new StringBuilder();
        text.chars().filter(character -> character > ' ').forEach(character -> term.append((char) character));
        return (term.indexOf("#") == 0 ? term.substring(1) : term.toString()).toLowerCase(Locale.ROOT);
    }

    public Page<Summary> find(Query query, Page.Request request) {
        String status = query.status.isEmpty()
                ? ""
                : Worded.parse(Status.class, query.status)
                        .orElseThrow(
                                () -> ApiException.badField("status", "must be one of " + Worded.all(Status.class)))
                        .word();
        String text = term(query.text);
        // An index walks one term's orders from the newest, however many there are.
        boolean whole = !text.isEmpty()
                && !query.anywhere
                && database.sql("SELECT 1 FROM order_terms WHERE term = ? LIMIT 1", text)
                        .hasRows();
        String lead = whole
                ? text
                : text.isEmpty() && status.isEmpty() && !query.provider.isEmpty() ? PROVIDER + query.provider : "";
        String id = lead.isEmpty() ? "o.id" : "t.order_row";
        StringBuilder sql = new StringBuilder("SELECT o.id, o.state, o.created_at FROM ")
                .append(
                        lead.isEmpty()
                                ? "orders o WHERE "
                                : "order_terms t JOIN orders o ON o.id = t.order_row WHERE t.term = :lead AND ")
                .append(id)
                .append(" < :before");
        if (!text.isEmpty() && !whole) {
            sql.append(" AND o.id IN (SELECT order_row FROM order_terms WHERE ")
                    .append(
                            query.anywhere
                                    ? "term > ' ' AND term LIKE :part ESCAPE '!'"
                                    : "term >= :text AND term < :end LIMIT " + MOST_BY_START)
                    .append(")");
        }
        sql.append(status.isEmpty() ? "" : " AND o.status = :status")
                .append(query.store.isEmpty() ? "" : " AND o.store = :store")
                .append(
                        query.provider.isEmpty()
                                ? ""
                                : " AND EXISTS (SELECT 1 FROM order_terms p WHERE p.term = :provider AND p.order_row = o.id)")
                .append(" ORDER BY ")
                .append(id)
                .append(" DESC LIMIT :rows");
        List<Row> rows = database.sql(sql.toString())
                .params(Map.of(
                        "lead",
                        lead,
                        "before",
                        requireNonNullElse(request.cursor(), Long.MAX_VALUE),
                        "text",
                        text,
                        "end",
                        text + Character.toString(Character.MAX_CODE_POINT),
                        "part",
                        "%" + text.replaceAll("[!%_]", "!$0") + "%",
                        "status",
                        status,
                        "store",
                        query.store,
                        "provider",
                        PROVIDER + query.provider,
                        "rows",
                        request.rowsToRead()))
                .query((row, n) -> new Row(
                        row.getLong("id"),
                        summary(OrderTable.parse(row.getString("state")), Columns.instant(row, "created_at"))))
                .list();
        return request.page(rows, row -> Long.toString(row.id)).map(Row::summary);
    }

    /** It stops counting at the most that is asked for. */
    public int count(Status status, int most) {
        return database.sql(
                        "SELECT count(*) FROM (SELECT 1 FROM orders WHERE status = ? LIMIT ?) counted",
                        status.word(),
                        most)
                .query(Integer.class)
                .single();
    }

    private static Summary summary(Docket docket, Instant receivedAt) {
        Address address = docket.order().shippingAddress();
        return new Summary(
                docket.ref.id(),
                docket.ref.store(),
                docket.placed().number(),
                docket.status(),
                receivedAt,
                address == null || docket.isErased() ? null : address.name(),
                docket.fulfilments.stream()
                        .map(fulfilment -> fulfilment.provider)
                        .distinct()
                        .toList());
    }
}
