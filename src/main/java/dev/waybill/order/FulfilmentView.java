package dev.waybill.order;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.shipment.CarrierDirectory;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import dev.waybill.shipment.Whereabouts;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A fulfilment as the API and events show it.
 *
 * @param reason why it is waiting, failed, cancelled or in exception
 * @param problem what the warehouse says is wrong, even while another of its parcels is on its way
 * @param providerLines what the provider is sent, where that is not the store's lines
 * @param cancelRefusal why the provider would not cancel it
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
        List<Parcel> shipments) {

    public record Parcel(
            String id,
            @Nullable String carrier,
            @Nullable String trackingNumber,
            @Nullable String trackingUrl,
            ShipmentStatus status,
            @Nullable LocalDate shippedOn,
            @Nullable LocalDate estimatedDelivery,
            boolean late,
            List<Item> lines) {
        Parcel holding(List<Item> others) {
            return new Parcel(
                    id, carrier, trackingNumber, trackingUrl, status, shippedOn, estimatedDelivery, late, others);
        }
    }

    FulfilmentView inStoreLines(List<Item> storeLines, List<Parcel> parcels) {
        return new FulfilmentView(
                id,
                provider,
                status,
                providerReference,
                reason,
                problem,
                cancelRefusal,
                overdue,
                storeLines,
                storeLines.equals(lines) ? null : lines,
                parcels);
    }

    /** In the provider's SKUs; {@link StoreViews} gives the store's. */
    static FulfilmentView of(Fulfilment fulfilment) {
        Status status = fulfilment.status();
        Cancellation cancellation = fulfilment.cancellation();
        String problem =
                status.isFinished() ? null : fulfilment.progress().problem().orElse(null);
        String reason = switch (status) {
            case WAITING -> fulfilment.waitingFor;
            case FAILED -> fulfilment.failure();
            case CANCELLING, CANCELLED ->
                cancellation == null ? "Cancelled at " + fulfilment.provider : cancellation.reason();
            default -> problem;
        };
        return new FulfilmentView(
                fulfilment.id,
                fulfilment.provider,
                status,
                fulfilment.providerReference(),
                reason,
                problem,
                cancellation != null && cancellation.state() == Cancellation.State.REFUSED
                        ? cancellation.reason()
                        : null,
                fulfilment.overdue,
                Line.items(fulfilment.contents().lines()),
                null,
                parcels(
                        fulfilment.progress(),
                        status,
                        fulfilment.contents().shipTo().countryCode()));
    }

    /** Providers report SKUs, and not which line each came off. */
    private static List<Parcel> parcels(Progress progress, Status status, String country) {
        Tally unpacked = new Tally(progress.lines());
        List<Parcel> parcels = new ArrayList<>();
        for (Shipment shipment : progress.shipments()) {
            ShipmentStatus state = status == Status.CANCELLED ? ShipmentStatus.CANCELLED : shipment.state();
            List<Item> lines =
                    state.hasLeft() ? unpacked.take(shipment.contents()).taken() : List.of();
            if (lines.isEmpty()) {
                // Not packed yet, or a replacement for a parcel that was lost.
                lines = new Tally(progress.lines()).take(shipment.contents()).taken();
            }
            if (lines.isEmpty() && progress.shipments().size() == 1) {
                lines = Line.items(progress.lines());
            }
            Tracking tracking = shipment.tracking() == null
                    ? new Tracking(null, null, null)
                    : shipment.tracking().value();
            Optional<Whereabouts> traced = shipment.whereabouts();
            parcels.add(new Parcel(
                    shipment.id(),
                    tracking.carrier(),
                    tracking.number(),
                    CarrierDirectory.link(tracking, country).orElse(null),
                    state.hasLeft() ? shipment.stateOfLabel() : state,
                    shipment.shippedOn(),
                    traced.map(Whereabouts::estimatedDelivery).orElse(null),
                    traced.filter(Whereabouts::late).isPresent(),
                    lines));
        }
        return parcels;
    }
}
