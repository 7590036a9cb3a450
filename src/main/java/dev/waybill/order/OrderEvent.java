package dev.waybill.order;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.shipment.Item;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The data of an event that tells of an order's progress.
 *
 * @param sequence rises by one with each event that the store is sent for this order; absent from the others
 * @param status the whole order's
 * @param fulfilment absent from an event about the whole order, unless one fulfilment caused it
 * @param lines the units that staff have cancelled
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record OrderEvent(
        String store,
        String orderId,
        String orderNumber,
        @Nullable Integer sequence,
        Status status,
        @Nullable About fulfilment,
        FulfilmentView.@Nullable Parcel shipment,
        @Nullable String reason,
        @Nullable List<Item> lines) {
    public record About(
            String id,
            String provider,
            Status status,
            @Nullable String providerReference,
            List<Item> lines,
            @Nullable String poNumber) {
        public static About of(FulfilmentView view) {
            return new About(
                    view.id(), view.provider(), view.status(), view.providerReference(), view.lines(), view.poNumber());
        }
    }
}
