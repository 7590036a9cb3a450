package dev.waybill.provider.supplier;

import dev.waybill.label.Label;
import dev.waybill.order.Address;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values that a column or label can hold, by the names that suppliers' profiles use. */
enum OrderField {
    ORDER_NUMBER("OrderNumber", "Order Number"),
    SKU("Sku", "SKU"),
    PRODUCT_NAME("ProductName", "Product Name"),
    QUANTITY("Quantity", "Quantity"),
    UNIT_PRICE("UnitPrice", "Unit Price"),
    RECIPIENT_NAME("RecipientName", "Ship To Name"),
    COMPANY("Company", "Company"),
    ADDRESS_ONE("AddressOne", "Address Line 1"),
    ADDRESS_TWO("AddressTwo", "Address Line 2"),
    TOWN_CITY("TownCity", "City"),
    COUNTY_STATE("CountyState", "State/Province"),
    POSTAL_CODE("PostalCode", "Postal Code"),
    COUNTRY_CODE("CountryCode", "Country"),
    PHONE("Phone", "Phone"),
    CUSTOMER_EMAIL("CustomerEmail", null),
    REQUESTED_DELIVERY_DATE("RequestedDeliveryDate", null),
    INTERNAL_NOTES("InternalNotes", null),
    SHIPPING_SERVICE_CODE("ShippingServiceCode", null),
    SHIPPING_CATEGORY("ShippingCategory", null),
    SHIPPING_SELECTION_KEY("ShippingSelectionKey", null),
    CURRENCY("Currency", null),
    LINE_ID("LineId", null),
    PO_NUMBER("PoNumber", null),
    UNIT_COST("UnitCost", null),
    LINE_COST("LineCost", null),
    SHIPPING_METHOD("ShippingMethod", null),
    GIFT_MESSAGE("GiftMessage", null);

    /** Before a name, it reaches a property that is called the same as a field. */
    private static final String PROPERTY = "Properties.";

    private final String key;
    private final @Nullable String defaultHeader;

    OrderField(String key, @Nullable String defaultHeader) {
        this.key = key;
        this.defaultHeader = defaultHeader;
    }

    boolean isIn(Label label) {
        return label.fields().contains(key);
    }

    static Map<String, String> defaultColumns() {
        Map<String, String> columns = new LinkedHashMap<>();
        for (OrderField field : values()) {
            if (field.defaultHeader != null) {
                columns.put(field.key, field.defaultHeader);
            }
        }
        return columns;
    }

    /** Any other name is a property of the line or, failing that, of the order. */
    static @Nullable String valueOf(String key, PurchaseOrder purchase, Line line, Notation notation) {
        for (OrderField field : values()) {
            if (field.key.equals(key)) {
                return field.of(purchase, line, notation);
            }
        }
        String value = property(key, purchase.order(), line);
        return value == null && key.startsWith(PROPERTY)
                ? property(key.substring(PROPERTY.length()), purchase.order(), line)
                : value;
    }

    private static @Nullable String property(String name, Order order, Line line) {
        return line.properties().getOrDefault(name, order.properties().get(name));
    }

    private @Nullable String of(PurchaseOrder purchase, Line line, Notation notation) {
        Order order = purchase.order();
        Address to = order.shipTo();
        BigDecimal cost = line.unitCost();
        return switch (this) {
            case ORDER_NUMBER -> order.number();
            case SKU -> line.sku();
            case PRODUCT_NAME -> line.name();
            case QUANTITY -> Integer.toString(line.quantity());
            case UNIT_PRICE -> line.unitPrice() == null ? null : notation.money(line.unitPrice());
            case RECIPIENT_NAME -> to.name();
            case COMPANY -> to.company();
            case ADDRESS_ONE -> to.addressOne();
            case ADDRESS_TWO -> to.addressTwo();
            case TOWN_CITY -> to.townCity();
            case COUNTY_STATE -> to.regionCode();
            case POSTAL_CODE -> to.postalCode();
            case COUNTRY_CODE -> to.countryCode();
            case PHONE -> to.phone();
            case CUSTOMER_EMAIL -> order.email();
            case REQUESTED_DELIVERY_DATE ->
                order.requestedDeliveryDate() == null ? null : notation.dates().format(order.requestedDeliveryDate());
            case INTERNAL_NOTES -> order.notes();
            case SHIPPING_SERVICE_CODE ->
                notation.methods()
                        .codeFor(order.shipping())
                        .or(order.shipping()::serviceCode)
                        .orElse(null);
            case SHIPPING_CATEGORY -> order.shipping().category();
            case SHIPPING_SELECTION_KEY -> order.shipping().selectionKey();
            case CURRENCY -> order.currency();
            case LINE_ID -> line.id();
            case PO_NUMBER -> purchase.poNumber();
            // Layouts used properties of these names before there were such fields, and those still fill the gaps.
            case UNIT_COST -> cost == null ? property(key, order, line) : notation.cost(cost);
            case LINE_COST ->
                cost == null
                        ? property(key, order, line)
                        : notation.cost(cost.multiply(BigDecimal.valueOf(line.quantity())));
            case GIFT_MESSAGE -> order.giftMessage() == null ? property(key, order, line) : order.giftMessage();
            case SHIPPING_METHOD ->
                notation.methods().isConfigured() || property(key, order, line) == null
                        ? notation.methods().nameFor(order.shipping())
                        : property(key, order, line);
        };
    }
}
