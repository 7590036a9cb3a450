package dev.waybill.provider.supplier.rows.advice;

import dev.waybill.provider.supplier.rows.Term;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Flags;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Looks through the columns of a tracking file that were not understood, for anything that speaks against a row. Their
 * headers mean nothing to Waybill, but their values can.
 */
final class OtherColumns {
    private static final Term BESIDE_THE_POINT = Vocabulary.term("beside-the-point");
    private static final Term NOTE = Vocabulary.term("note");
    private static final Term CARRIERS_PROGRESS = Vocabulary.term("carriers-progress");
    private static final Term YES_STOPS = Vocabulary.term("yes-stops-shipping");
    private static final Term NO_STOPS = Vocabulary.term("no-stops-shipping");
    private static final Term YES_IS_PART = Vocabulary.term("yes-is-part");
    private static final Term NO_IS_PART = Vocabulary.term("no-is-part");

    private static final Predicate<String> TAKEN_BACK = Vocabulary.values("void", "taken-back");
    private static final Predicate<String> NOT_SHIPPED =
            Vocabulary.values("not-shipped").and(Vocabulary.values("shipped").negate());
    private static final Predicate<String> PART = Vocabulary.values("partly-shipped");
    private static final Predicate<String> NOTE_OF_VOID = Vocabulary.phrases("void", "notes-of-no-shipping");
    private static final Predicate<String> NOTE_OF_PART = Vocabulary.phrases("notes-of-a-part")
            .and(Vocabulary.phrases("notes-of-the-whole").negate());

    /** When a cell's objection holds. */
    private enum Reach {
        ALWAYS,
        /** A line can have shipped while its order is still open. */
        UNLESS_SAID_TO_HAVE_SHIPPED,
        UNLESS_COUNTED
    }

    private record Test(Heading heading, Reach reach, Predicate<String> objects) {}

    private final List<Test> tests = new ArrayList<>();

    OtherColumns(List<Heading> headings) {
        headings.stream().filter(heading -> !BESIDE_THE_POINT.fits(heading)).forEach(this::addTests);
    }

    /**
     * @param saidToHaveShipped a status or a flag of the row says so
     * @param counted the row says how many units have shipped
     * @throws BadRow naming the cell that speaks against it
     */
    void requireNoObjection(Row row, boolean saidToHaveShipped, boolean counted) {
        for (Test test : tests) {
            boolean applies = switch (test.reach) {
                case ALWAYS -> true;
                case UNLESS_SAID_TO_HAVE_SHIPPED -> !saidToHaveShipped;
                case UNLESS_COUNTED -> !counted;
            };
            String text = row.peek(test.heading);
            if (applies && !text.isEmpty() && test.objects.test(text)) {
                throw row.bad(
                        test.heading,
                        "may mean that %s shipped. Name that column in columns.status, columns.shipped or columns.void, or list it in ignored-columns"
                                .formatted(test.reach == Reach.UNLESS_COUNTED ? "only a part has" : "it has not"));
            }
        }
    }

    private void addTests(Heading heading) {
        tests.add(new Test(heading, Reach.ALWAYS, TAKEN_BACK));
        tests.add(new Test(heading, Reach.UNLESS_COUNTED, PART));
        if (!CARRIERS_PROGRESS.fits(heading)) {
            tests.add(new Test(heading, Reach.UNLESS_SAID_TO_HAVE_SHIPPED, NOT_SHIPPED));
        }
        if (NOTE.fits(heading)) {
            tests.add(new Test(heading, Reach.ALWAYS, NOTE_OF_VOID));
            tests.add(new Test(heading, Reach.UNLESS_COUNTED, NOTE_OF_PART));
        }
        addFlag(heading, YES_STOPS, true, Reach.ALWAYS);
        addFlag(heading, NO_STOPS, false, Reach.UNLESS_SAID_TO_HAVE_SHIPPED);
        addFlag(heading, YES_IS_PART, true, Reach.UNLESS_COUNTED);
        addFlag(heading, NO_IS_PART, false, Reach.UNLESS_COUNTED);
    }

    private void addFlag(Heading heading, Term term, boolean objection, Reach reach) {
        if (term.fits(heading)) {
            tests.add(new Test(heading, reach, text -> Flags.read(text).equals(Optional.of(objection))));
        }
    }
}
