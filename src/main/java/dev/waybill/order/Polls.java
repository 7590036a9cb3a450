package dev.waybill.order;

import static java.util.Objects.requireNonNull;

import dev.waybill.api.Page;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.partner.PartnerLog;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import java.util.List;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Walks a provider's open fulfilments a batch at a time. Each batch queues behind new orders in the provider's lane. */
@Component("polls")
public class Polls {
    /** @param next where the following batch starts; null for the last */
    public record Batch(
            String provider,
            List<String> providerReferences,
            @Nullable String next) {
        public static final String VARIABLE = "batch";

        public boolean hasOrders() {
            return !providerReferences.isEmpty();
        }
    }

    private static final String START = "";

    private final OrderTable table;
    private final Providers providers;
    private final Outbox outbox;
    private final PartnerLog log;

    Polls(OrderTable table, Providers providers, Outbox outbox, PartnerLog log) {
        this.providers = providers;
        this.table = table;
        this.outbox = outbox;
        this.log = log;
    }

    /** Starts a round, or prods the one under way. Nodes that ask together get one round between them. */
    public void request(@Body String provider) {
        if (providers.can(provider, Capability.RETURN_FILES)) {
            outbox.hurry(Provider.collection(provider));
        }
        if (providers.can(provider, Capability.POLLING)
                && !table.open(provider, START, 1).isEmpty()) {
            outbox.hurry(work(provider, START));
        }
    }

    public Batch nextBatch(@Variable(Attempt.VARIABLE) Attempt attempt) {
        String provider = attempt.partner();
        int size = providers.find(provider).orElseThrow().pollBatchSize();
        Page<String> page = new Page.Request(null, size)
                .page(table.open(provider, attempt.work().subject(), size + 1), OrderTable.Listing::id)
                .map(listing -> requireNonNull(listing.providerReference()));
        return new Batch(provider, page.items(), page.next());
    }

    public void finish(@Variable(Attempt.VARIABLE) Attempt attempt, @Variable(Batch.VARIABLE) Batch batch) {
        outbox.finish(attempt, () -> {
            log.add(
                    PartnerLog.Kind.SYNC,
                    attempt.work().lane(),
                    "Polled " + batch.providerReferences.size() + " open fulfilments");
            if (batch.next != null) {
                outbox.add(work(batch.provider, batch.next));
            }
        });
    }

    private static Work work(String provider, String after) {
        return Work.chore(Provider.laneOf(provider), "poll", after);
    }
}
