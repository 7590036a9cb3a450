package dev.waybill.provider.supplier;

import dev.waybill.outbox.DeadLetterDetails;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Work;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Names the orders that a batch's dead letter holds up, which have no dead letters of their own. */
@Component
class BatchContents implements DeadLetterDetails {
    private static final int MOST_NAMED = 10;

    private final SentFiles files;

    BatchContents(SentFiles files) {
        this.files = files;
    }

    @Override
    public Optional<String> about(Work work) {
        if (!work.task().equals(Batches.TASK)) {
            return Optional.empty();
        }
        List<String> orders = files.members(work.subject()).values().stream()
                .map(OrderRef::toString)
                .distinct()
                .sorted()
                .toList();
        return orders.isEmpty() ? Optional.empty() : Optional.of(describe(orders));
    }

    static String describe(List<String> orders) {
        int named = Math.min(orders.size(), MOST_NAMED);
        return "The batch holds %d order%s: %s%s. Its contents are fixed, so a replay sends every order as it was, even one that has since been cancelled, changed or rerouted."
                .formatted(
                        orders.size(),
                        orders.size() == 1 ? "" : "s",
                        String.join(", ", orders.subList(0, named)),
                        named == orders.size() ? "" : " and " + (orders.size() - named) + " more");
    }
}
