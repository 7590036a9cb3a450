package dev.waybill.catalog.product;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.json.Json;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Rows of one SKU may add to each other. This finds those that disagree, of which the last would win unseen. */
final class RepeatedSkus {
    private static final long MOST_BYTES = 20_000_000;
    private static final int ENTRY_BYTES = 200;

    /** @param describes it is a name or a property, which may well differ in a file with a row for each warehouse */
    private record Field(String sku, String name, boolean describes) {}

    private record Said(int line, String value) {}

    private final ProductRows reader;
    private final Heading sku;

    /** Sorted digests, so that only the rows of SKUs that recur are remembered. */
    private final int[] repeated;

    private final Map<Field, Said> said = new HashMap<>();
    private long bytes;
    private int replaced;
    private @Nullable String firstReplaced;

    RepeatedSkus(ProductRows reader) {
        this.reader = reader;
        sku = reader.table().takenFor(ProductRows.SKU).get(0);
        int[] all = reader.table()
                .rows()
                .map(row -> row.peek(sku))
                .filter(text -> !text.isEmpty())
                .mapToInt(RepeatedSkus::digest)
                .sorted()
                .toArray();
        repeated = IntStream.range(1, all.length)
                .filter(at -> all[at] == all[at - 1])
                .map(at -> all[at])
                .toArray();
    }

    /** Refuses a row that contradicts one that was imported. */
    void check(Row row) {
        fields(row).forEach((field, value) -> {
            Said before = said.get(field);
            if (before != null && !field.describes && !before.value.equals(value)) {
                throw row.bad(
                        sku,
                        "is also on line %d, where its %s is %s and not %s. Keep one of the rows"
                                .formatted(
                                        before.line,
                                        field.name,
                                        Text.oneLine(before.value, 60),
                                        Text.oneLine(value, 60)));
            }
        });
    }

    void imported(Row row) {
        fields(row).forEach((field, value) -> {
            Said before = said.get(field);
            if (before == null && bytes <= MOST_BYTES) {
                bytes += ENTRY_BYTES + 2L * (field.sku.length() + value.length());
                said.put(field, new Said(row.line(), value));
            } else if (before != null && !before.value.equals(value) && replaced++ == 0) {
                firstReplaced = "SKU '%s' has one %s on line %d and another on line %d"
                        .formatted(Text.oneLine(field.sku, 60), Text.oneLine(field.name, 60), before.line, row.line());
            }
        });
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (firstReplaced != null) {
            warnings.add(firstReplaced + (replaced > 1 ? ", and " + (replaced - 1) + " more values differ" : "")
                    + ". The later row is taken");
        }
        if (bytes > MOST_BYTES) {
            warnings.add("Too many SKUs are on several rows to compare them all. Of those left, the last row is taken");
        }
        return warnings;
    }

    /** As they are read, so that 2 kg agrees with 2000 g. */
    private Map<Field, String> fields(Row row) {
        String code = row.peek(sku);
        if (code.isEmpty() || Arrays.binarySearch(repeated, digest(code)) < 0) {
            return Map.of();
        }
        ObjectNode variant = Json.MAPPER.createObjectNode();
        reader.copyVariant(row, variant);
        Map<Field, String> fields = new LinkedHashMap<>();
        row.text(ProductRows.NAME).ifPresent(name -> fields.put(new Field(code, "product name", true), name));
        variant.path("properties")
                .forEachEntry((name, value) -> fields.put(new Field(code, name, true), value.asString()));
        variant.remove("properties");
        variant.forEachEntry((name, value) -> fields.put(new Field(code, name, name.equals("name")), value.asString()));
        return fields;
    }

    private static int digest(String code) {
        CRC32 digest = new CRC32();
        digest.update(code.getBytes(UTF_8));
        return (int) digest.getValue();
    }
}
