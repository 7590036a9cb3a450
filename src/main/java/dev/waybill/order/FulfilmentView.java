package dev.waybill.order;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.ShipmentStatus;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fulfilment as the API and events show it.
 *
 * @param reason why it is waiting, failed, cancelled or in exception
 * @param problem what the warehouse says is wrong, even while another of its parcels is on its way
 * @param providerLines what the provider is sent, where that is not the store's lines
 * @param cancelRefusal why the provider would not cancel it
 * @param poNumber never null in a view that Waybill makes of a stored order
 * @param routedBy the rules that chose its provider, in words; null if that was not recorded
 */
public record FulfilmentView(
        String id,
        String provider,
        Status status,
        @Nullable String providerReference,
        @Nullable String reason,
        @Nullable String problem,
        @Nullable String cancelRefusal,
        boolean overdue,
        List<Item> lines,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Item> providerLines,
        List<Parcel> shipments,
        @Nullable String poNumber,
        @Nullable String routedBy) {

    public FulfilmentView(
            String id,
            String provider,
            Status status,
            @Nullable String providerReference,
            @Nullable String reason,
            @Nullable String problem,
            @Nullable String cancelRefusal,
            boolean overdue,
            List<Item> lines,
            @Nullable List<Item> providerLines,
            List<Parcel> shipments) {
        this(
                id,
                provider,
                status,
                providerReference,
                reason,
                problem,
                cancelRefusal,
                overdue,
                lines,
                providerLines,
                shipments,
                null,
                null);
    }

    public record Parcel(
            String id,
            @Nullable String carrier,
            @Nullable String trackingNumber,
            @Nullable String trackingUrl,
            ShipmentStatus status,
            @Nullable LocalDate shippedOn,
            @Nullable LocalDate estimatedDelivery,
            boolean late,
            List<Item> lines) {}
}
