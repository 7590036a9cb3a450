package dev.waybill.release;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.waybill.testing.TestOrder;
import tools.jackson.databind.JsonNode;

/**
 * @param name says its state; it is also the id, except in connected stores, whose ids are numbers
 * @param sent the body of the store's last PUT; null where Waybill reads the order from the store
 */
record RecordedOrder(String name, String store, String id, JsonNode sent) {
    @JsonIgnore
    boolean isConnected() {
        return !store.equals("shop");
    }

    /** For the rig's methods, which find an order by its store and id. */
    TestOrder ref() {
        return TestOrder.named(id).from(store);
    }
}
