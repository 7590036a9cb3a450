package dev.waybill.provider.supplier;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.order.Line;
import dev.waybill.tabular.ReadOptions;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How a supplier writes numbers, dates and shipping methods. */
record Notation(char decimalMark, DateTimeFormatter dates, ZoneId zone, ShippingMethods methods) {
    /** The fields of a file as a whole. A batch has no others. */
    static final List<String> FILE_FIELDS = List.of("Reference", "Date", "Timestamp");

    private static final DateTimeFormatter TIMESTAMP = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss");

    /** Y and D are the week-based year and the day of the year, which nobody means. */
    private static final Format<DateTimeFormatter> DATE_PATTERN = new Format<>(
            "a date pattern of d, M and y, such as dd/MM/yyyy",
            pattern -> DateTimeFormatter.ofPattern(
                    Format.matching("([dMyE]|'[^']*'|[^A-Za-z'])+", "").parser().apply(pattern), Locale.ENGLISH),
            DateTimeFormatter.ISO_LOCAL_DATE);

    static Notation read(Section csv, ZoneId zone, ShippingMethods methods) {
        return new Notation(
                csv.optional("decimal-mark", ReadOptions.DECIMAL_MARK, '.'),
                csv.optional("date-pattern", DATE_PATTERN, DateTimeFormatter.ISO_LOCAL_DATE),
                zone,
                methods);
    }

    String money(BigDecimal amount) {
        return amount.setScale(2, RoundingMode.HALF_UP).toPlainString().replace('.', decimalMark);
    }

    /** With every decimal that it has: a cost of 0.125 is not 0.13 when a thousand are bought. */
    String cost(BigDecimal amount) {
        return amount.setScale(Math.max(2, amount.stripTrailingZeros().scale()), RoundingMode.UNNECESSARY)
                .toPlainString()
                .replace('.', decimalMark);
    }

    Function<String, @Nullable String> fields(String reference, Instant now) {
        return name -> switch (name) {
            case "Reference" -> reference;
            case "Date" -> dates.format(now.atZone(zone));
            case "Timestamp" -> TIMESTAMP.format(now.atZone(zone));
            default -> null;
        };
    }

    /** Labels see the order and nothing else, so no template can reach a setting. */
    Function<String, @Nullable String> fields(PurchaseOrder purchase, Line line, Instant now) {
        return name -> FILE_FIELDS.contains(name)
                ? fields(purchase.reference(), now).apply(name)
                : OrderField.valueOf(name, purchase, line, this);
    }
}
