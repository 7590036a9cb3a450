package dev.waybill.release;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A row of {@code endings.txt}. The maps are units by SKU. */
record Ending(String staff, Outcome outcome) {
    record Outcome(
            String status,
            Map<String, Integer> atShipBob,
            Map<String, Integer> sentToSupplier,
            Map<String, Integer> shippedInStore) {}

    /** By the order's name. */
    static Map<String, Ending> of(Release release) throws IOException {
        Map<String, Ending> endings = new LinkedHashMap<>();
        release.read("endings.txt")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" *\\| *", -1))
                .forEach(row -> endings.put(
                        row[0], new Ending(row[1], new Outcome(row[2], units(row[3]), units(row[4]), units(row[5])))));
        return endings;
    }

    private static Map<String, Integer> units(String cell) {
        Map<String, Integer> units = new TreeMap<>();
        Pattern.compile("(\\d+) ([^,]+)")
                .matcher(cell)
                .results()
                .forEach(item -> units.put(item.group(2), Integer.parseInt(item.group(1))));
        return units;
    }
}
