package dev.waybill.provider.supplier.rows.advice;

import dev.waybill.order.Advice;
import dev.waybill.order.SentOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is to be done with a row, once it has been held against its order. */
public sealed interface Verdict {
    Entry entry();

    /**
     * @param advices what the row means, in the order's own SKUs
     * @param question what staff must look into, although the row is recorded
     */
    record Accepted(
            Entry entry,
            List<Advice> advices,
            List<String> warnings,
            @Nullable String question) implements Verdict {
        static Accepted of(Entry entry, Advice advice) {
            return new Accepted(entry, List.of(advice), List.of(), null);
        }

        Accepted meaning(List<Advice> others) {
            return new Accepted(entry, others, warnings, question);
        }

        Accepted warning(String warning) {
            return new Accepted(
                    entry,
                    advices,
                    Stream.concat(warnings.stream(), Stream.of(warning)).toList(),
                    question);
        }

        Accepted asking(String text) {
            return new Accepted(entry, advices, warnings, text);
        }

        Advice first() {
            return advices.get(0);
        }
    }

    record Refused(Entry entry, String reason) implements Verdict {}

    record Skipped(Entry entry, String why) implements Verdict {}

    /**
     * For one file's rows about one order, in the order in which they are to be recorded.
     *
     * @param order null if none is known by that name, and then recording its rows says why
     */
    static List<Verdict> on(List<Entry> entries, @Nullable SentOrder order, AdviceSettings settings) {
        if (order == null) {
            return new ParcelReview(entries, new SentOrder(List.of(), List.of()), settings).withoutVoids();
        }
        ParcelReview parcels = new ParcelReview(onceEach(entries), order, settings);
        List<Verdict> named = refine(parcels.withoutVoids(), new ItemReview(entries, order)::withSku);
        return parcels.withCorrections(new GoodsReview(named, order).verdicts());
    }

    /** A summary sheet, or an archive with one table in two formats, repeats rows whose units must not add up. */
    private static List<Entry> onceEach(List<Entry> entries) {
        Map<String, String> firstSheets = new HashMap<>();
        return entries.stream()
                .filter(entry -> entry.sheet() == null
                        || firstSheets
                                .computeIfAbsent(entry.goodsAndParcel(), any -> entry.sheet())
                                .equals(entry.sheet()))
                .toList();
    }

    /** Passes the rows that are still accepted through one more step. */
    static List<Verdict> refine(List<Verdict> verdicts, Function<Accepted, Verdict> step) {
        return verdicts.stream()
                .map(verdict -> verdict instanceof Accepted row ? step.apply(row) : verdict)
                .toList();
    }

    static Stream<Accepted> accepted(List<Verdict> verdicts) {
        return verdicts.stream().filter(Accepted.class::isInstance).map(Accepted.class::cast);
    }
}
