package dev.waybill.storefront;

import static java.util.Objects.requireNonNull;

import dev.waybill.audit.AuditProgress;
import dev.waybill.audit.AuditRuns;
import dev.waybill.audit.AuditSettings;
import dev.waybill.order.OpenOrders;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.OrderRef;
import dev.waybill.partner.SyncResult;
import dev.waybill.store.Stores;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Compares a store with Waybill through its lists. Whatever differs is read again, and mended as any change is. */
@Component("storeAudits")
public class StoreAudits {

    private enum Stage {
        /** All that has changed lately, in case a poll missed it. */
        RECENT,
        /** Older orders that the store still expects to be shipped. */
        DUE,
        /** Waybill's open orders that neither list held, by their ids. */
        UNLISTED,
        /** Checks of parcels and of payments that are not complete, and reads that an outage has defeated. */
        SINGLE_ORDERS,
        END
    }

    /** @param window null if this step has nothing to ask the store */
    public record Step(
            CatchUps.@Nullable Window window, @Nullable String next) {}

    private static final int IDS_IN_A_CALL = 100;

    private final Stores stores;
    private final OpenOrders openOrders;
    private final StoreOrders memories;
    private final ListedOrders listed;
    private final ParcelChecks parcels;
    private final FailedReads failedReads;
    private final PartPaidOrders partPaid;
    private final AuditRuns runs;
    private final AuditSettings settings;

    StoreAudits(
            Stores stores,
            OpenOrders openOrders,
            StoreOrders memories,
            ListedOrders listed,
            ParcelChecks parcels,
            FailedReads failedReads,
            PartPaidOrders partPaid,
            AuditRuns runs,
            AuditSettings settings) {
        this.stores = stores;
        this.openOrders = openOrders;
        this.memories = memories;
        this.listed = listed;
        this.parcels = parcels;
        this.failedReads = failedReads;
        this.partPaid = partPaid;
        this.runs = runs;
        this.settings = settings;
    }

    public Step nextStep(@Variable(Attempt.VARIABLE) Attempt attempt) {
        AuditProgress progress = AuditProgress.of(attempt);
        Storefront store = Storefront.named(attempt.partner(), stores);
        Instant since = store.settings().since().truncatedTo(ChronoUnit.SECONDS).minusSeconds(1);
        Instant recent = progress.startedAt().minus(settings.recent()).truncatedTo(ChronoUnit.SECONDS);
        Stage stage = stageOf(progress);
        if (stage == Stage.RECENT) {
            return new Step(window(recent.isAfter(since) ? recent : since, progress, null, null), null);
        } else if (stage == Stage.DUE && store.listsSelections() && recent.isAfter(since)) {
            return new Step(window(since, progress, recent.plusSeconds(1), null), null);
        } else if (stage == Stage.UNLISTED && store.listsSelections()) {
            List<String> ids = unlisted(attempt.partner(), progress, IDS_IN_A_CALL);
            return new Step(
                    ids.isEmpty()
                            ? null
                            : new CatchUps.Window(since, "", progress.startedAt(), SyncResult.NONE, null, ids, true),
                    ids.size() < IDS_IN_A_CALL ? null : ids.get(ids.size() - 1));
        }
        return new Step(null, null);
    }

    public void compare(
            @Body CatchUps.Changes changes, @Variable("step") Step step, @Variable(Attempt.VARIABLE) Attempt attempt) {
        AuditProgress progress = AuditProgress.of(attempt);
        List<String> asked = requireNonNull(step.window).ids();
        ListedOrders.Outcome outcome = listed.compare(attempt.partner(), changes.stamps(), asked, progress.startedAt());
        runs.next(
                attempt,
                progress.plus(outcome.checked(), outcome.reread())
                        .withUnchecked(outcome.faults())
                        .movedTo(asked == null ? changes.next() : step.next));
    }

    /** The steps that make no call of their own. */
    public void carryOn(@Variable(Attempt.VARIABLE) Attempt attempt) {
        AuditProgress progress = AuditProgress.of(attempt);
        String store = attempt.partner();
        switch (stageOf(progress)) {
            case UNLISTED ->
                runs.next(
                        attempt,
                        progress.withUnchecked(notAsked(store, progress)).movedTo(null));
            case SINGLE_ORDERS -> {
                failedReads.tryAgain(store);
                parcels.requestSome(store, progress);
                runs.next(
                        attempt,
                        progress.withUnchecked(partPaid.rereadOverdue(store)).movedTo(null));
            }
            case END -> {
                runs.awaitFollowUps(attempt, Set.of(ReadQueue.REREAD, ParcelChecks.TASK));
                runs.finish(
                        attempt,
                        progress.withUnchecked(failedReads.unchecked(store))
                                .withUnchecked(parcels.unchecked(store, progress.startedAt())));
            }
            default -> runs.next(attempt, progress.movedTo(null));
        }
    }

    /** Those that every poll reads need no list. */
    private List<String> notAsked(String store, AuditProgress progress) {
        if (Storefront.named(store, stores).listsSelections()) {
            return List.of();
        }
        List<String> ids = new ArrayList<>(unlisted(store, progress, Integer.MAX_VALUE));
        ids.removeAll(Set.copyOf(memories.watched(store)));
        return ids.isEmpty()
                ? List.of()
                : List.of("Open orders that the store's list left out, because it cannot be asked for orders by id: "
                        + ids.size() + ".");
    }

    private List<String> unlisted(String store, AuditProgress progress, int most) {
        List<String> open = openOrders.ofStore(store).stream()
                .map(OrderRef::id)
                .filter(id -> id.compareTo(progress.cursor()) > 0)
                .sorted()
                .toList();
        return memories.notListedSince(store, open, progress.startedAt(), most);
    }

    private static CatchUps.Window window(
            Instant from, AuditProgress progress, @Nullable Instant dueBefore, @Nullable List<String> ids) {
        return new CatchUps.Window(
                from, progress.cursor(), progress.startedAt(), SyncResult.NONE, dueBefore, ids, true);
    }

    private static Stage stageOf(AuditProgress progress) {
        return Stage.values()[progress.stage()];
    }
}
