package dev.waybill.catalog.product;

import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds, by their values, the columns that hold units or a system of them, whatever their headers. */
final class UnitColumns {
    static final Pattern IMPERIAL = Pattern.compile("(?i)imperial.*|imp\\.?|english|u\\.?s\\.?( customary)?|customary");

    private static final Pattern SYSTEM = Pattern.compile("(?i)metri(c|sch).*|si|imperial.*|us customary");
    private static final Pattern OF_UNITS =
            Pattern.compile("\\b(units?|uom|unite|unidad|unita|jednostka)\\b|measure|einheit|eenheid");

    /** Elsewhere, M is a size or a gender, and IN is a state or a country. */
    private static final Pattern ALSO_A_CODE = Pattern.compile("[A-Za-z]|IN|GR|GM|CM|MM|MG|KG");

    private static final Pattern OF_CODES =
            Pattern.compile("\\b(size|gender|sex|colou?r|state|country|grade|option|attribute|language)\\b");

    /** How many different values of each column are looked at. */
    private static final int ENOUGH = 30;

    private static final int LONGEST = 30;

    private final List<Heading> headings;
    private final Map<Heading, List<String>> values = new HashMap<>();

    /** It reads the whole table, because a column may be blank for most of it. */
    UnitColumns(Table table, List<Heading> headings) {
        this.headings = headings;
        if (!headings.isEmpty()) {
            table.rows().forEach(row -> headings.forEach(heading -> note(heading, row.peek(heading))));
        }
    }

    private void note(Heading heading, String text) {
        if (!text.isEmpty()) {
            List<String> seen = values.computeIfAbsent(heading, any -> new ArrayList<>());
            String start = text.substring(0, Math.min(text.length(), LONGEST));
            if (seen.size() < ENOUGH && !seen.contains(start)) {
                seen.add(start);
            }
        }
    }

    /** Those that would change the measure: at least half of their values are its units, and not all Waybill's own. */
    List<Heading> of(Measure measure) {
        return headings.stream()
                .filter(heading -> {
                    List<Unit> units = valuesOf(heading).stream()
                            .flatMap(text -> Unit.parse(text, measure.units()).stream())
                            .toList();
                    return 2 * units.size() >= valuesOf(heading).size()
                            && units.stream()
                                    .anyMatch(unit -> unit != measure.units().get(0));
                })
                .filter(heading -> !isDoubtful(heading, measure) || !heading.mentions(OF_CODES))
                .filter(heading -> isHeadedAsUnits(heading) || !heading.words().matches("(option|attribute) .*"))
                .toList();
    }

    /** Whether nothing but a letter or two, which may be a code for something else, says that it holds units. */
    boolean isDoubtful(Heading heading, Measure measure) {
        return !isHeadedAsUnits(heading)
                && valuesOf(heading).stream()
                        .allMatch(text -> Unit.parse(text, measure.units()).isEmpty()
                                || (!text.equals("g")
                                        && ALSO_A_CODE.matcher(text).matches()));
    }

    /** Those that say that some row is in imperial units. */
    List<Heading> systems() {
        return headings.stream()
                .filter(heading -> valuesOf(heading).stream().anyMatch(IMPERIAL.asMatchPredicate()))
                .filter(heading ->
                        isHeadedAsUnits(heading) || valuesOf(heading).stream().allMatch(SYSTEM.asMatchPredicate()))
                .toList();
    }

    static boolean isHeadedAsUnits(Heading heading) {
        return heading.mentions(OF_UNITS);
    }

    private List<String> valuesOf(Heading heading) {
        return values.getOrDefault(heading, List.of());
    }
}
