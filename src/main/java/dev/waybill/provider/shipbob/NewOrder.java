package dev.waybill.provider.shipbob;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.order.Address;
import dev.waybill.order.Order;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/** The body of {@code POST /order}. */
@NewOrder.Wire
record NewOrder(
        String referenceId,
        String orderNumber,
        String type,
        String shippingMethod,
        @Nullable Integer locationId,
        Recipient recipient,
        List<Product> products) {
    @Retention(RetentionPolicy.RUNTIME)
    @JacksonAnnotationsInside
    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    @JsonInclude(JsonInclude.Include.NON_NULL)
    @interface Wire {}

    @Wire
    record Recipient(
            String name, @Nullable String email, @Nullable String phoneNumber, Place address) {}

    @Wire
    record Place(
            String address1,
            @Nullable String address2,
            @Nullable String companyName,
            String city,
            @Nullable String state,
            @Nullable String zipCode,
            String country) {}

    /** @param referenceId the SKU */
    @Wire
    record Product(
            String referenceId,
            String name,
            int quantity,
            @Nullable BigDecimal unitPrice) {}

    static NewOrder of(String reference, Order order, ShipBobSettings settings) {
        Address to = order.shipTo();
        // A price has no currency at ShipBob, whose amounts are US dollars.
        boolean dollars = order.currency() == null || order.currency().equals("USD");
        return new NewOrder(
                reference,
                order.number(),
                "DTC",
                settings.shippingMethodFor(order.shipping()),
                settings.locationId(),
                new Recipient(
                        to.name(),
                        order.email(),
                        to.phone(),
                        new Place(
                                to.addressOne(),
                                to.addressTwo(),
                                to.company(),
                                to.townCity(),
                                to.regionCode(),
                                to.postalCode(),
                                to.countryCode())),
                order.lines().stream()
                        .map(line -> new Product(
                                line.sku(),
                                requireNonNullElse(line.name(), line.sku()),
                                line.quantity(),
                                dollars ? line.unitPrice() : null))
                        .toList());
    }
}
