package dev.waybill.store.merchello;

import static dev.waybill.store.merchello.Replies.reply;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.TestClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReservationsTest {
    private final TestClock clock = new TestClock();
    private final Reservations reservations = new Reservations("here", clock);

    /** Newest first, and one to a page. */
    private final List<String> open = new ArrayList<>(List.of("b", "a"));

    private int calls;
    private int reserved = 4;
    private String size = "MUG";

    @Test
    void onlyUnshippedOrdersAtTheWarehouseCountOnEveryPage() {
        assertThat(count()).isEqualTo(Map.of("a", 2, "b", 2));
        assertThat(calls).isEqualTo(4);
    }

    @Test
    void aNewInvoiceCountsAtOnceAndACancelledOneIsDroppedWithinAMinute() {
        count();
        assertThat(count()).containsOnlyKeys("a", "b");
        assertThat(calls).isEqualTo(1);

        open.add(0, "c");
        open.remove("a");
        assertThat(count()).containsOnlyKeys("a", "b", "c");

        clock.advance(Duration.ofSeconds(61));
        assertThat(count()).containsOnlyKeys("b", "c");
        assertThat(calls).isEqualTo(2);
    }

    @Test
    void anEditThatTheListDoesNotShowIsFoundByWhatItReserves() {
        size = "SMALL-MUG";
        reserved = 0;
        assertThat(count()).isEmpty();

        size = "MUG";
        reserved = 4;
        assertThat(count()).isEqualTo(Map.of("a", 2, "b", 2));

        open.add(0, "c");
        reserved = 6;
        assertThat(count()).containsOnlyKeys("a", "b", "c");
        assertThat(calls).as("two pages and the new invoice").isEqualTo(3);
    }

    private Map<String, Integer> count() {
        clock.advance(Duration.ofSeconds(1));
        Reservations.Count count = reservations.startCount(
                reply("{'sku': 'MUG', 'warehouseStock': [{'warehouseId': 'here', 'reservedStock': %d}]}"
                        .formatted(reserved)));
        for (calls = 0; count.needsMore(); calls++) {
            count.add(reply(answer(count.nextCall().path())));
        }
        return count.of("MUG");
    }

    private String answer(String path) {
        if (path.endsWith("/fulfillment-summary")) {
            String order =
                    "{'warehouseId': '%s', 'status': %d, 'lineItems': [{'sku': '" + size + "', 'orderedQuantity': 2}]}";
            return "{'orders': %s}"
                    .formatted(List.of(
                            order.formatted("HERE", 20), order.formatted("here", 50), order.formatted("there", 20)));
        }
        int page = Integer.parseInt(path.substring(path.lastIndexOf('=') + 1));
        return "{'totalPages': %d, 'items': [{'id': '%s', 'total': 40}]}".formatted(open.size(), open.get(page - 1));
    }
}
