package dev.waybill.store.merchello;

import static dev.waybill.json.Json.text;

import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What the invoices that have not shipped hold of each SKU. A variant's {@code reservedStock} cannot tell, because it
 * goes on counting units that have shipped. Invoices are remembered, so that most SKUs cost one call.
 */
public final class Reservations {
    /** For this long only new invoices are looked for. */
    private static final Duration WHOLE_LIST_EVERY = Duration.ofMinutes(1);

    /** An edit that keeps the total and the number of items does not show in the list, and may reserve nothing more. */
    private static final Duration READ_AGAIN_AFTER = Duration.ofHours(1);

    /** Shipped, completed and cancelled. */
    private static final Set<Integer> FINISHED = Set.of(50, 60, Invoice.ORDER_CANCELLED);

    private record Held(String stamp, Instant readAt, Map<String, Integer> unitsBySku) {}

    private record Known(Map<String, Held> invoices, Instant listedAt) {}

    private record Listed(String id, String stamp) {}

    /** One SKU's {@code reservedStock}, and what each invoice held of it then. */
    private record Tally(long reserved, Map<String, Integer> unitsByInvoice) {
        boolean hasUnexplainedRiseSince(Tally last) {
            return reserved - last.reserved
                    > unitsByInvoice.entrySet().stream()
                            .mapToLong(held ->
                                    Math.max(0, held.getValue() - last.unitsByInvoice.getOrDefault(held.getKey(), 0)))
                            .sum();
        }
    }

    private final Map<String, Tally> talliesBySku = new ConcurrentHashMap<>();
    private final @Nullable String warehouseId;
    private final Clock clock;
    private volatile Known known = new Known(Map.of(), Instant.MIN);

    Reservations(@Nullable String warehouseId, Clock clock) {
        this.warehouseId = warehouseId;
        this.clock = clock;
    }

    public Count startCount(@Variable("variant") Reply variant) {
        long reserved = variant.list("/warehouseStock")
                .valueStream()
                .filter(this::isHere)
                .mapToLong(place -> place.path("reservedStock").asLong(0))
                .sum();
        return new Count(text(variant.json(), "sku"), reserved, known, clock.instant());
    }

    private boolean isHere(JsonNode holder) {
        String place = text(holder, "warehouseId");
        return warehouseId == null || place.isEmpty() || warehouseId.equalsIgnoreCase(place);
    }

    /** One count, which a route feeds with the reply to each call that it asks for. */
    public final class Count {
        static final String VARIABLE = "reservations";

        private final String variantSku;
        private final long reserved;
        private final Known before;
        private final Instant now;
        private final boolean wholeList;
        private final Map<String, Held> invoices = new HashMap<>();
        private final Deque<Listed> toRead = new ArrayDeque<>();
        private int page = 1;
        private boolean morePages = true;

        private Count(String variantSku, long reserved, Known before, Instant now) {
            this.variantSku = variantSku;
            this.reserved = reserved;
            this.before = before;
            this.now = now;
            wholeList = before.listedAt.plus(WHOLE_LIST_EVERY).isBefore(now);
            if (!wholeList) {
                invoices.putAll(before.invoices);
            }
        }

        public boolean needsMore() {
            return morePages || !toRead.isEmpty();
        }

        public Call nextCall() {
            return toRead.isEmpty() ? Invoices.unfulfilled(page, false) : Invoices.summaryOf(toRead.getFirst().id);
        }

        public void add(Reply reply) {
            if (toRead.isEmpty()) {
                addPage(reply);
            } else {
                Listed invoice = toRead.removeFirst();
                invoices.put(invoice.id, new Held(invoice.stamp, now, unitsIn(reply)));
            }
            if (!needsMore()) {
                finishOrReadAgain();
            }
        }

        /** More is reserved than the invoices explain when one has been edited, as when a size is changed. */
        private void finishOrReadAgain() {
            Tally tally = new Tally(reserved, of(variantSku));
            Tally last = talliesBySku.get(variantSku);
            if (last != null && tally.hasUnexplainedRiseSince(last)) {
                invoices.forEach((id, held) -> {
                    if (held.readAt.isBefore(now)) {
                        toRead.add(new Listed(id, held.stamp));
                    }
                });
            }
            if (toRead.isEmpty()) {
                talliesBySku.put(variantSku, tally);
                known = new Known(Map.copyOf(invoices), wholeList ? now : before.listedAt);
            }
        }

        /** By invoice id. */
        Map<String, Integer> of(String sku) {
            Map<String, Integer> units = new HashMap<>();
            invoices.forEach((id, held) -> units.put(id, held.unitsBySku.getOrDefault(sku, 0)));
            units.values().removeIf(count -> count == 0);
            return units;
        }

        private void addPage(Reply reply) {
            List<Listed> listed = reply.list("/items")
                    .valueStream()
                    .map(item -> new Listed(
                            text(item, "id"),
                            text(item, "total") + "/" + text(item, "itemCount") + "/"
                                    + text(item, "fulfillmentStatus")))
                    .toList();
            for (Listed invoice : listed) {
                Held held = before.invoices.get(invoice.id);
                if (held != null
                        && held.stamp.equals(invoice.stamp)
                        && held.readAt.plus(READ_AGAIN_AFTER).isAfter(now)) {
                    invoices.put(invoice.id, held);
                } else {
                    toRead.add(invoice);
                }
            }
            morePages = Invoices.hasPageAfter(page++, reply)
                    && (wholeList || listed.stream().noneMatch(invoice -> before.invoices.containsKey(invoice.id)));
        }

        private Map<String, Integer> unitsIn(Reply summary) {
            Map<String, Integer> units = new HashMap<>();
            if (!Invoices.saysNoSuchInvoice(summary)) {
                summary.list("/orders")
                        .valueStream()
                        .filter(this::holdsStockHere)
                        .flatMap(order -> order.path("lineItems").valueStream())
                        .forEach(line -> units.merge(
                                text(line, "sku"), line.path("orderedQuantity").asInt(0), Integer::sum));
            }
            return units;
        }

        private boolean holdsStockHere(JsonNode order) {
            return !FINISHED.contains(order.path("status").asInt(0)) && isHere(order);
        }
    }
}
