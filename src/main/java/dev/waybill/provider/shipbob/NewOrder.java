package dev.waybill.provider.shipbob;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/** The body of {@code POST /order}. {@link OrderFields} fills it in. */
@NewOrder.Wire
record NewOrder(
        String referenceId,
        @Nullable String orderNumber,
        String type,
        String shippingMethod,
        @Nullable Integer locationId,
        Recipient recipient,
        List<Product> products,
        @Nullable String giftMessage,
        @Nullable String requestedDeliveryDate,
        @Nullable String purchaseDate,
        @Nullable Financials financials,
        @Nullable String salesChannel,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Tag> tags,
        @Nullable ShippingTerms shippingTerms,
        @Nullable RetailerProgram retailerProgramData) {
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
            @Nullable BigDecimal unitPrice,
            String sku,
            @Nullable String gtin,
            @Nullable String upc,
            @Nullable Integer externalLineId) {}

    @Wire
    record Financials(BigDecimal totalPrice) {}

    record Tag(String name, String value) {}

    @Wire
    record ShippingTerms(
            @Nullable String carrierType, @Nullable String paymentTerm) {}

    @Wire
    record RetailerProgram(
            String purchaseOrderNumber,
            String retailerProgramType,
            @Nullable String deliveryDate) {}
}
