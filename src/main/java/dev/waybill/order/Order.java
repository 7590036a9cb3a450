package dev.waybill.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An order as its store describes it, or the part of one that goes to one provider.
 *
 * @param shippingAddress null only when every line is digital
 */
public record Order(
        String number,
        boolean paid,
        @Nullable Instant updatedAt,
        @Nullable String currency,
        @Nullable String email,
        @Nullable Address shippingAddress,
        Shipping shipping,
        List<Line> lines,
        @Nullable String notes,
        @Nullable LocalDate requestedDeliveryDate,
        @Nullable Instant holdUntil,
        Map<String, String> properties,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String giftMessage) {

    public Order(
            String number,
            boolean paid,
            @Nullable Instant updatedAt,
            @Nullable String currency,
            @Nullable String email,
            @Nullable Address shippingAddress,
            Shipping shipping,
            List<Line> lines,
            @Nullable String notes,
            @Nullable LocalDate requestedDeliveryDate,
            @Nullable Instant holdUntil,
            Map<String, String> properties) {
        this(
                number,
                paid,
                updatedAt,
                currency,
                email,
                shippingAddress,
                shipping,
                lines,
                notes,
                requestedDeliveryDate,
                holdUntil,
                properties,
                null);
    }

    /** For an order that has physical lines. */
    public Address shipTo() {
        return requireNonNull(shippingAddress, "A physical line needs a shipping address");
    }

    public List<Line> physicalLines() {
        return lines.stream().filter(line -> !line.digital()).toList();
    }

    /** The sum of the lines that have a price. */
    public BigDecimal total() {
        return lines.stream()
                .map(line -> requireNonNullElse(line.unitPrice(), BigDecimal.ZERO)
                        .multiply(BigDecimal.valueOf(line.quantity())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** For routes: Simple's own comparison drops the cents. */
    public boolean isWorthMoreThan(BigDecimal amount) {
        return total().compareTo(amount) > 0;
    }

    public Order withLines(List<Line> others) {
        return new Order(
                number,
                paid,
                updatedAt,
                currency,
                email,
                shippingAddress,
                shipping,
                List.copyOf(others),
                notes,
                requestedDeliveryDate,
                holdUntil,
                properties,
                giftMessage);
    }

    public Order heldUntil(@Nullable Instant end) {
        return new Order(
                number,
                paid,
                updatedAt,
                currency,
                email,
                shippingAddress,
                shipping,
                lines,
                notes,
                requestedDeliveryDate,
                end,
                properties,
                giftMessage);
    }

    public Order withAddress(Address other) {
        return new Order(
                number,
                paid,
                updatedAt,
                currency,
                email,
                other,
                shipping,
                lines,
                notes,
                requestedDeliveryDate,
                holdUntil,
                properties,
                giftMessage);
    }

    /** The line's own method, or else the order's. */
    public Shipping shippingOf(Line line) {
        return requireNonNullElse(line.shipping(), shipping);
    }

    public Order withShipping(Shipping method) {
        return new Order(
                number,
                paid,
                updatedAt,
                currency,
                email,
                shippingAddress,
                method,
                lines,
                notes,
                requestedDeliveryDate,
                holdUntil,
                properties,
                giftMessage);
    }

    /** With the other's notes, delivery date, properties and gift message, which only some providers are sent. */
    public Order withInstructionsOf(Order other) {
        return new Order(
                number,
                paid,
                updatedAt,
                currency,
                email,
                shippingAddress,
                shipping,
                lines,
                other.notes,
                other.requestedDeliveryDate,
                holdUntil,
                other.properties,
                other.giftMessage);
    }

    public Order withGiftMessage(@Nullable String message) {
        return new Order(
                number,
                paid,
                updatedAt,
                currency,
                email,
                shippingAddress,
                shipping,
                lines,
                notes,
                requestedDeliveryDate,
                holdUntil,
                properties,
                message);
    }

    /** What a provider gets. Payment and timing are left out, so that a change to them changes no fulfilment. */
    public Order part(List<Line> some) {
        return new Order(
                number,
                true,
                null,
                currency,
                email,
                shippingAddress,
                shipping,
                List.copyOf(some),
                notes,
                requestedDeliveryDate,
                null,
                properties,
                giftMessage);
    }

    public boolean saysTheSameAs(Order other) {
        return paid == other.paid
                && Objects.equals(holdUntil, other.holdUntil)
                && part(lines).equals(other.part(other.lines));
    }

    public Order withoutPersonalData() {
        List<Line> bare = lines.stream().map(Line::withoutPersonalData).toList();
        Address country = shippingAddress == null
                ? null
                : new Address("", null, "", null, "", null, null, shippingAddress.countryCode(), null);
        return new Order(
                number,
                paid,
                updatedAt,
                currency,
                null,
                country,
                shipping,
                bare,
                null,
                requestedDeliveryDate,
                holdUntil,
                Map.of());
    }

    /** Keeps the customer out of logs. */
    @Override
    public String toString() {
        return "order " + number;
    }
}
