package dev.waybill.provider.supplier;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.label.Label;
import dev.waybill.label.Labels;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** How one supplier wants its file: a row for each line of each order. */
record CsvLayout(List<Heading> columns, boolean header, CsvDialect dialect, Notation notation) {
    record Heading(String header, Label value) {}

    static CsvLayout read(Section csv, ZoneId zone, ShippingMethods methods, Labels labels) {
        Map<String, String> mapped = distinct(csv, "columns");
        List<Heading> columns = new ArrayList<>();
        (mapped.isEmpty() ? OrderField.defaultColumns() : mapped).forEach((field, header) -> {
            if (header.isBlank()) {
                csv.fault("columns." + field, "needs a header");
            }
            columns.add(new Heading(
                    header,
                    field.contains("{")
                            ? csv.parse("columns." + field, field, labels.format())
                            : Label.ofField(field)));
        });
        distinct(csv, "static-columns")
                .forEach((header, value) -> columns.add(
                        new Heading(header, csv.parse("static-columns." + header, value, labels.format()))));
        return new CsvLayout(
                List.copyOf(columns),
                csv.optional("header", Format.FLAG, true),
                CsvDialect.read(csv),
                Notation.read(csv, zone, methods));
    }

    private static Map<String, String> distinct(Section csv, String key) {
        Map<String, String> texts = csv.texts(key);
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : texts.keySet()) {
            if (name.isBlank() || !seen.add(name)) {
                csv.fault(key, "'" + name + "' is blank or repeats an earlier name");
            }
        }
        return texts;
    }

    byte[] write(List<PurchaseOrder> entries, Instant now) {
        return dialect.file(Stream.concat(
                header ? Stream.of(row(Heading::header)) : Stream.empty(),
                entries.stream()
                        .flatMap(entry -> entry.order().lines().stream()
                                .map(line -> row(column -> column.value.render(notation.fields(entry, line, now)))))));
    }

    private List<String> row(Function<Heading, String> value) {
        return columns.stream()
                .map(column -> dialect.cell(column.header, value.apply(column)))
                .toList();
    }
}
