package dev.waybill.provider.supplier.inbox;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.Advice;
import dev.waybill.order.Advices;
import dev.waybill.order.SentOrder;
import dev.waybill.order.SentOrders;
import dev.waybill.outbox.OrderRef;
import dev.waybill.provider.Providers;
import dev.waybill.provider.supplier.rows.advice.AdviceFile;
import dev.waybill.provider.supplier.rows.advice.Entry;
import dev.waybill.provider.supplier.rows.advice.OrderNames;
import dev.waybill.provider.supplier.rows.advice.Verdict;
import dev.waybill.storage.BadItems;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Records the rows of tracking and acknowledgement files, an order at a time. */
@Component
class AdviceImports {
    /** Enough to share the cost of a commit, and few enough not to keep new orders waiting. */
    private static final int ORDERS_PER_COMMIT = 100;

    /** What became of some rows. It goes into the findings only once it can no longer be undone. */
    private record Recorded(List<Verdict> verdicts, Map<Entry, List<Advice.Outcome>> outcomes) {}

    private final Providers providers;
    private final Advices advices;
    private final SentOrders sentOrders;
    private final Objections objections;
    private final EarlyRows earlyRows;
    private final Database database;
    private final BadItems badItems;
    private final Clock clock;

    AdviceImports(
            Providers providers,
            Advices advices,
            SentOrders sentOrders,
            Objections objections,
            EarlyRows earlyRows,
            Database database,
            BadItems badItems,
            Clock clock) {
        this.providers = providers;
        this.advices = advices;
        this.sentOrders = sentOrders;
        this.objections = objections;
        this.earlyRows = earlyRows;
        this.database = database;
        this.badItems = badItems;
        this.clock = clock;
    }

    AdviceFile read(ReturnFile.Arrival arrival, Findings findings) {
        Inbox.Tray tray = Inbox.trayOf(arrival, providers);
        return arrival.kind() == FileKind.TRACKING
                ? AdviceFile.ofTracking(tray.fileOf(arrival, clock), tray.advice(), names(arrival), findings)
                : AdviceFile.ofAnswers(tray.fileOf(arrival, clock), tray.advice(), names(arrival), findings);
    }

    void record(ReturnFile file, IntConsumer progress) {
        if (file.rows instanceof AdviceFile rows) {
            rows.forEach(entries -> recordBatch(file, entries), file.findings, progress);
        } else {
            recordBatch(file, file.readEarlier);
        }
    }

    /** For a replay. Returns why the row is still refused, if it is. */
    Optional<String> tryAgain(String provider, String name, Entry entry) {
        FileKind kind = entry.despatch() != null ? FileKind.TRACKING : FileKind.ACKNOWLEDGEMENT;
        ReturnFile file =
                new ReturnFile(new ReturnFile.Arrival(provider, kind, name, new byte[0], false), List.of(entry));
        recordBatch(file, file.readEarlier);
        if (file.findings.hasRefusals()) {
            return Optional.of(file.findings.report(file).refused().get(0).reason());
        }
        objections.raise(file);
        return Optional.empty();
    }

    private void recordBatch(ReturnFile file, List<Entry> batch) {
        List<List<Entry>> orders = List.copyOf(names(file.arrival).group(batch, file.findings::refuse, file.findings));
        for (int from = 0; from < orders.size(); from += ORDERS_PER_COMMIT) {
            List<List<Entry>> some = orders.subList(from, Math.min(orders.size(), from + ORDERS_PER_COMMIT));
            database.write(() -> {
                OrderRef.lockForMany(database);
                BadItems.Results<List<Entry>, Recorded> results =
                        badItems.map(some, entries -> recordOrder(file, entries));
                results.done().forEach(recorded -> note(file.findings, recorded));
                results.faults().forEach(fault -> recordRowByRow(file, fault.item()));
            });
        }
    }

    /** Each row is still judged beside the others. */
    private void recordRowByRow(ReturnFile file, List<Entry> entries) {
        List<Verdict> verdicts = new ArrayList<>();
        badItems.tryOne(() -> verdicts.addAll(judge(file, entries)))
                .ifPresent(reason -> entries.forEach(entry -> file.findings.refuse(entry, Imports.UNSTORED + reason)));
        BadItems.Results<Verdict, Recorded> results = badItems.map(verdicts, verdict -> apply(file, List.of(verdict)));
        results.done().forEach(recorded -> note(file.findings, recorded));
        results.faults()
                .forEach(fault -> file.findings.refuse(fault.item().entry(), Imports.UNSTORED + fault.reason()));
    }

    private Recorded recordOrder(ReturnFile file, List<Entry> entries) {
        return apply(file, judge(file, entries));
    }

    private List<Verdict> judge(ReturnFile file, List<Entry> entries) {
        String provider = file.arrival.provider();
        // An answer that is repeated in a later file must not undo what has happened since.
        List<Entry> news = entries.stream()
                .filter(entry ->
                        entry.response() == null || !objections.isRemembered(provider, name -> answerKey(name, entry)))
                .toList();
        if (news.isEmpty() || earlyRows.putAside(file, news)) {
            return news.stream()
                    .<Verdict>map(
                            entry -> new Verdict.Skipped(entry, "It waits until its order is known to have arrived"))
                    .toList();
        }
        SentOrder order = sentOrders.find(provider, entries.get(0).order()).orElse(null);
        Set<Entry> isNews = Set.copyOf(news);
        return Verdict.on(entries, order, Inbox.trayOf(file.arrival, providers).advice()).stream()
                .filter(verdict -> isNews.contains(verdict.entry()))
                .toList();
    }

    private Recorded apply(ReturnFile file, List<Verdict> verdicts) {
        String provider = file.arrival.provider();
        List<Verdict.Accepted> accepted = Verdict.accepted(verdicts).toList();
        Map<Entry, List<Advice.Outcome>> outcomes = new HashMap<>();
        if (accepted.isEmpty()) {
            return new Recorded(verdicts, outcomes);
        }
        Iterator<Advice.Outcome> each = advices.record(
                        provider,
                        accepted.get(0).entry().order(),
                        accepted.stream().flatMap(row -> row.advices().stream()).toList(),
                        file.arrival.dryRun())
                .iterator();
        for (Verdict.Accepted row : accepted) {
            List<Advice.Outcome> own = outcomes.computeIfAbsent(row.entry(), any -> new ArrayList<>());
            row.advices().forEach(advice -> own.add(each.next()));
            if (row.entry().response() != null
                    && !file.arrival.dryRun()
                    && own.stream().noneMatch(outcome -> outcome.effect() == Advice.Effect.REFUSED)) {
                objections.remember(answerKey(provider, row.entry()));
            }
        }
        return new Recorded(verdicts, outcomes);
    }

    private static void note(Findings findings, Recorded recorded) {
        for (Verdict verdict : recorded.verdicts) {
            if (verdict instanceof Verdict.Refused refused) {
                findings.refuse(refused.entry(), refused.reason());
            } else if (verdict instanceof Verdict.Skipped skipped) {
                findings.skip(skipped.entry().place(), skipped.why());
            } else {
                requireNonNull(recorded.outcomes.get(verdict.entry()))
                        .forEach(outcome -> note(findings, (Verdict.Accepted) verdict, outcome));
            }
        }
    }

    private static void note(Findings findings, Verdict.Accepted row, Advice.Outcome outcome) {
        Entry entry = row.entry();
        if (outcome.effect() == Advice.Effect.REFUSED) {
            findings.refuse(entry, requireNonNull(outcome.remark()));
        } else if (outcome.effect() == Advice.Effect.NEW) {
            findings.imported(entry.place());
            Stream.concat(row.warnings().stream(), Stream.ofNullable(outcome.remark()))
                    .forEach(warning -> findings.warn(entry.place(), warning));
            Stream.ofNullable(row.question()).forEach(question -> findings.ask(entry, question));
        }
    }

    private OrderNames names(ReturnFile.Arrival arrival) {
        return new OrderNames(
                sentOrders, arrival.provider(), Inbox.trayOf(arrival, providers).advice());
    }

    private static String answerKey(String provider, Entry entry) {
        return Text.digest("answer " + provider + " " + entry.identity());
    }
}
