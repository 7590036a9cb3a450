package dev.waybill.catalog.product;

import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the titles above a table, and the remarks in it, say of units: "All weights in lbs". */
final class UnitNotes {
    private static final String LINK =
            "(?: (?:and|all|are|is|given|shown|stated|measured|units?|uom|weights?|sizes?|dimensions?|in))*";
    private static final Pattern IMPERIAL = Pattern.compile("\\b(imperial|customary)\\b");
    private static final Pattern OF_MEASURES =
            Pattern.compile("\\b(unit|measure|system|weight|size|dim|length|width|height)");

    /** Figures and their unit describe goods, as in "500 g bags", and pounds may be money. */
    private static final Pattern OTHER_SENSES =
            Pattern.compile("\\b\\d+ \\p{L}+|\\b(prices?|costs?)( are)? (in|per) \\p{L}+|\\bin (?=.)");

    private static final Pattern IN_AS_A_UNIT =
            Pattern.compile("(?i)\\bin(?=\\s*[)\\],;/]|\\.(\\s|$))|(?<=\\bin )in\\b");
    private static final int LONGEST = 500;

    private final List<String> notes;

    UnitNotes(Table table) {
        Stream<String> remarks = table.sample().stream()
                .filter(Row::isLone)
                .map(row -> row.texts().get(0))
                .filter(text -> text.contains(" ") && new Heading(0, text).mentions(OF_MEASURES));
        notes = Stream.concat(table.titles().stream(), remarks)
                .map(text -> text.substring(0, Math.min(text.length(), LONGEST)))
                .map(text -> new Heading(0, IN_AS_A_UNIT.matcher(text).replaceAll("inches")).words())
                .toList();
    }

    /** The unit that a note gives for the measure in so many words. */
    Optional<Unit> stated(Measure measure) {
        String subject = measure.word() + (measure.isSide() ? "|size|dim|dimension|measurement" : "");
        Pattern statement = Pattern.compile("\\b(?:" + subject + ")s?(?=" + LINK + " (\\p{L}+)\\b)");
        for (String note : notes) {
            for (Matcher said = statement.matcher(note); said.find(); ) {
                // "Sizes in stock" does not end at "in", because the link takes that word.
                Optional<Unit> unit = Unit.parse(said.group(1), measure.units());
                if (unit.isPresent() && !(said.group(1).length() == 1 && note.startsWith("size", said.start()))) {
                    return unit;
                }
            }
        }
        return Optional.empty();
    }

    /** Every unit of the measure that the notes name. */
    Set<Unit> mentioned(Measure measure) {
        Set<Unit> units = EnumSet.noneOf(Unit.class);
        stated(measure).ifPresent(units::add);
        notes.stream()
                .flatMap(note ->
                        Stream.of(OTHER_SENSES.matcher(note).replaceAll(" ").split(" ")))
                .filter(word -> !word.equals("m"))
                .forEach(word -> Unit.parse(word, measure.units()).ifPresent(units::add));
        return units;
    }

    /** If they do not, a unit's name may be there by chance, as in "Foot care". */
    boolean speakOfMeasures() {
        return notes.stream().anyMatch(OF_MEASURES.asPredicate());
    }

    boolean sayImperial() {
        return notes.stream()
                .anyMatch(note -> IMPERIAL.matcher(note).find()
                        && (OF_MEASURES.matcher(note).find() || note.equals("imperial")));
    }
}
