package dev.waybill.carrier;

import dev.waybill.shipment.ShipmentStatus;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A carrier's codes, and what each means. */
public final class CodeTable {
    private static final Pattern RANGE = Pattern.compile("(.*?)(\\d+)-(\\d+)");

    private final Map<String, Meaning> meanings = new HashMap<>();

    /** @param codes separated by spaces; {@code A.10-12} is A.10, A.11 and A.12 */
    public CodeTable is(ShipmentStatus status, String codes) {
        return add(new Meaning(status, false), codes);
    }

    public CodeTable isLate(@Nullable ShipmentStatus status, String codes) {
        return add(new Meaning(status, true), codes);
    }

    public Meaning meaningOf(String code) {
        return meanings.getOrDefault(code, Meaning.NONE);
    }

    private CodeTable add(Meaning meaning, String codes) {
        for (String code : codes.split(" ")) {
            Matcher range = RANGE.matcher(code);
            if (range.matches()) {
                IntStream.rangeClosed(Integer.parseInt(range.group(2)), Integer.parseInt(range.group(3)))
                        .forEach(number -> meanings.put(range.group(1) + number, meaning));
            } else {
                meanings.put(code, meaning);
            }
        }
        return this;
    }
}
