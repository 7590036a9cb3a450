package dev.waybill.order;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.shipment.Item;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The data of an event about a fulfilment.
 *
 * @param sequence rises by one with each event that the store is sent for this order; absent from the others
 * @param status the whole order's
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record OrderEvent(
        String store,
        String orderId,
        String orderNumber,
        @Nullable Integer sequence,
        Status status,
        About fulfilment,
        FulfilmentView.@Nullable Parcel shipment,
        @Nullable String reason) {
    public record About(
            String id,
            String provider,
            Status status,
            @Nullable String providerReference,
            List<Item> lines) {}
}
