package dev.waybill.sandbox;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One parcel of an order. Guarded by the {@link Warehouse}'s lock. */
final class Shipment {
    private static final Duration ALLOCATION_TIME = Duration.ofSeconds(2);

    record Label(String carrier, String trackingNumber) {}

    final long id;
    final long orderId;
    final Instant createdAt;
    final List<Order.Line> contents;

    @Nullable
    Label label;

    @Nullable
    Instant labelledAt;

    @Nullable
    Instant updatedAt;

    @Nullable
    Instant shippedAt;

    @Nullable
    Instant deliveredAt;

    /** Set once its address has been changed. The order keeps the one that it came with. */
    @Nullable
    JsonNode recipient;

    private ShipmentState state = ShipmentState.ALLOCATING;

    Shipment(long id, long orderId, Instant createdAt, List<Order.Line> contents) {
        this.id = id;
        this.orderId = orderId;
        this.createdAt = createdAt;
        this.contents = contents;
    }

    /** Allocation ends by itself, without counting as an update. */
    ShipmentState state(Instant now) {
        boolean allocated = !now.isBefore(createdAt.plus(ALLOCATION_TIME));
        return state == ShipmentState.ALLOCATING && allocated ? ShipmentState.PROCESSING : state;
    }

    void move(ShipmentState next, Instant now) {
        state = next;
        updatedAt = now;
        if ((next.hasLeft() || next == ShipmentState.LABELLED) && shippedAt == null) {
            shippedAt = now;
        }
        if (next == ShipmentState.DELIVERED) {
            deliveredAt = now;
        }
    }

    void voidLabel(Instant now) {
        move(ShipmentState.PROCESSING, now);
        label = null;
        shippedAt = null;
        deliveredAt = null;
    }

    void attach(Label label, Instant now) {
        this.label = label;
        labelledAt = now;
    }
}
