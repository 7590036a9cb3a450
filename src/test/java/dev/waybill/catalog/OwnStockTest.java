package dev.waybill.catalog;

import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** An order's own units count against a provider's stock. */
class OwnStockTest {
    @AutoClose
    static final Rig rig = new Rig().start("""
            waybill:
              routing: [{first-with-stock: [acme]}, {provider: shipbob}]
            """);

    private static List<String> shares(TestOrder order) {
        return rig.view(order)
                .path("fulfilments")
                .valueStream()
                .map(part -> part.path("provider").asString() + " " + texts(part.path("lines"), "quantity"))
                .toList();
    }

    @Test
    void twoLinesCannotBothHaveTheLastUnit() {
        rig.upload("stock", "SKU,Stock\nMUG,1\n");
        TestOrder order = TestOrder.mugs().with("/lines", Collections.nCopies(2, Map.of("sku", "MUG", "quantity", 1)));

        rig.put(order);

        assertThat(shares(order)).containsExactly("acme [1]", "shipbob [1]");
    }

    @Test
    void unitsThatAreAlreadyThereHaveUsedItUp() {
        rig.upload("stock", "SKU,Stock\nCUP,1\n");
        TestOrder order = rig.supply(TestOrder.of("CUP", 1));

        rig.put(order.and("CUP", 2));

        assertThat(shares(order)).containsExactly("acme [1]", "shipbob [1]");
    }

    @Test
    void aWaitingLineThatOutgrowsTheStockMoves() {
        rig.upload("stock", "SKU,Stock\nJUG,1\n");
        TestOrder order = TestOrder.of("JUG", 1).with("/holdUntil", "2099-01-01T00:00:00Z");
        rig.put(order);
        rig.put(order.with("/notes", "Still mine"));
        assertThat(shares(order)).containsExactly("acme [1]");

        rig.put(order.and("JUG", 2));

        assertThat(shares(order)).containsExactly("shipbob [2]");
    }
}
