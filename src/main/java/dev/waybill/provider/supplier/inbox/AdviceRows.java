package dev.waybill.provider.supplier.inbox;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.Advice;
import dev.waybill.shipment.Tracking;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Row;
import dev.waybill.text.Text;
import java.net.URL;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads rows of tracking and acknowledgement files. */
final class AdviceRows {
    static final Column ORDER = Column.required(
            "order",
            "Order Number",
            "PO Number",
            "Purchase Order Number",
            "Purchase Order",
            "Order",
            "PO",
            "Order ID",
            "Order Reference",
            "Order Ref",
            "Customer PO",
            "Customer Reference",
            "Customer Ref",
            "Your Reference",
            "Your Ref",
            "Reference",
            "Ref");
    static final Column SKU = Column.optional(
            "sku",
            "SKU",
            "Item Code",
            "Product Code",
            "Stock Code",
            "Item Number",
            "Part Number",
            "Article Number",
            "Item SKU",
            "Product SKU",
            "Supplier SKU",
            "Vendor SKU");
    private static final Column QUANTITY = Column.optional(
            "quantity",
            "Quantity Shipped",
            "Qty Shipped",
            "Shipped Quantity",
            "Shipped Qty",
            "Ship Qty",
            "Quantity",
            "Qty",
            "Units");
    private static final Column NUMBER = Column.required(
            "tracking-number",
            "Tracking Number",
            "Tracking",
            "Tracking ID",
            "Tracking Code",
            "Tracking Numbers",
            "Tracking Reference",
            "Tracking Ref",
            "Consignment Number",
            "Consignment",
            "Waybill Number",
            "Waybill",
            "AWB",
            "Parcel Number");
    private static final Column CARRIER = Column.optional(
            "carrier",
            "Carrier",
            "Courier",
            "Carrier Name",
            "Courier Name",
            "Shipping Carrier",
            "Shipping Company",
            "Tracking Company",
            "Ship Via",
            "Shipped Via");
    private static final Column URL = Column.optional("tracking-url", "Tracking URL", "Tracking Link", "URL", "Link");
    private static final Column DATE = Column.optional(
            "date",
            "Ship Date",
            "Shipped Date",
            "Date Shipped",
            "Shipping Date",
            "Shipment Date",
            "Shipped On",
            "Shipped At",
            "Dispatch Date",
            "Despatch Date",
            "Date Dispatched",
            "Date Despatched",
            "Date");
    private static final Column STATUS = Column.required(
            "status", "Status", "Order Status", "Acknowledgement", "Acknowledgment", "Response", "Result");
    private static final Column REASON =
            Column.optional("reason", "Reason", "Rejection Reason", "Message", "Comment", "Comments", "Note", "Notes");

    static final List<Column> TRACKING_COLUMNS = List.of(ORDER, NUMBER, CARRIER, URL, SKU, QUANTITY, DATE);
    static final List<Column> RESPONSE_COLUMNS = List.of(ORDER, STATUS, REASON, SKU, QUANTITY);

    /** A comma between digits alone may be a spreadsheet's grouping, so only long parts are separate numbers. */
    private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;|\\r\\n]+\\s*|\\s+[/&]\\s+");

    private static final Pattern GROUPED = Pattern.compile("\\d{1,3}([,.]\\d{3})+([.,]0+)?|\\d+[.,]0+");
    private static final Pattern UNTRACKED = Pattern.compile("(?i)untracked|not tracked|no tracking");

    private static final Map<Advice.Answer, Pattern> ANSWERS = Map.of(
            Advice.Answer.ACCEPTED,
                    Pattern.compile("accept(ed)?|acknowledged|ack|confirmed|received|processing|ok|success"),
            Advice.Answer.DELAYED, Pattern.compile("back ?order(ed)?|delayed|(on )?hold|out of stock"),
            Advice.Answer.REJECTED, Pattern.compile("reject(ed)?|refused|declined|cancell?ed"));

    private AdviceRows() {}

    /** One for each tracking number in the row; none if it says that nothing has shipped. */
    static List<Advice> despatches(Row row, Consumer<String> warnings) {
        if (row.isLone() && row.text(NUMBER).isEmpty()) {
            return List.of();
        }
        String cell = row.identifier(NUMBER).orElse("");
        if (GROUPED.matcher(cell).matches()) {
            throw row.bad(
                    NUMBER,
                    "has been formatted as an amount, and may have lost digits. Format the column as text and enter it again");
        }
        List<String> numbers = SEPARATOR
                .splitAsStream(cell)
                .filter(part -> part.chars().anyMatch(Character::isDigit))
                .toList();
        Integer quantity = quantity(row);
        if ((numbers.isEmpty() && !UNTRACKED.matcher(cell).matches()) || Objects.equals(quantity, 0)) {
            return List.of();
        }
        String sku = row.identifier(SKU).orElse(null);
        String carrier = row.text(CARRIER).map(name -> Text.oneLine(name, 100)).orElse(null);
        String url = numbers.size() == 1 ? row.text(URL).orElse(null) : null;
        LocalDate date = date(row, warnings);
        if (numbers.isEmpty()) {
            return List.of(new Advice.Despatch(new Tracking(carrier, null, null), date, sku, quantity));
        }
        // The row does not say which box holds what, so the first is credited with all of it.
        return IntStream.range(0, numbers.size())
                .<Advice>mapToObj(index -> new Advice.Despatch(
                        new Tracking(carrier, numbers.get(index), url),
                        date,
                        sku,
                        index == 0 || sku == null ? quantity : Integer.valueOf(0)))
                .toList();
    }

    static List<Advice> responses(Row row) {
        if (row.isLone() && row.text(STATUS).isEmpty()) {
            return List.of();
        }
        String status = row.text(STATUS).orElse("").toLowerCase(Locale.ROOT).replaceAll("[\\s_-]+", " ");
        Advice.Answer answer = ANSWERS.keySet().stream()
                .filter(known ->
                        requireNonNull(ANSWERS.get(known)).matcher(status).matches())
                .findFirst()
                .orElseThrow(() -> row.bad(STATUS, "is not accepted, rejected, cancelled or backordered"));
        Integer quantity = quantity(row);
        return List.of(new Advice.Response(
                answer,
                Text.oneLine(row.text(REASON).orElse(""), 300),
                row.identifier(SKU).orElse(null),
                Objects.equals(quantity, 0) ? null : quantity));
    }

    private static @Nullable Integer quantity(Row row) {
        Integer quantity = row.whole(QUANTITY).orElse(null);
        if (quantity != null && quantity < 0) {
            throw row.bad(QUANTITY, "is negative");
        }
        return quantity;
    }

    /** The customer needs the number more than the date. */
    private static @Nullable LocalDate date(Row row, Consumer<String> warnings) {
        try {
            return row.date(DATE).orElse(null);
        } catch (BadRow unclear) {
            warnings.accept(unclear.getMessage() + ". The row is imported without its date");
            return null;
        }
    }
}
