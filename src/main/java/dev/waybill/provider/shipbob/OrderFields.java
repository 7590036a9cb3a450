package dev.waybill.provider.shipbob;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.order.Address;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fits an order into ShipBob's schema. A value that it can ship without is left out if it does not fit, with a remark. */
final class OrderFields {
    private static final int LONGEST_NAME = 300;
    private static final int LONGEST_PHONE = 50;
    private static final int LONGEST_NUMBER = 400;
    private static final int LONGEST_GIFT_MESSAGE = 500;
    private static final Pattern EMAIL =
            Pattern.compile("[^\\s@,;:<>()\\[\\]\"\\\\]+@[\\p{L}\\p{N}-][\\p{L}\\p{N}.-]*\\.[\\p{L}\\p{N}-]+");

    /** The types of store that are among ShipBob's sales channels. */
    private static final Set<String> SALES_CHANNELS = Set.of("shopify", "woocommerce");

    private final ShipBobSettings settings;
    private final Consumer<String> remarks;

    /** @param remarks is told what was left out. It is never told the value, which can be personal */
    OrderFields(ShipBobSettings settings, Consumer<String> remarks) {
        this.settings = settings;
        this.remarks = remarks;
    }

    NewOrder of(String reference, Order order, ShipBobSales.Sale sale) {
        OrderOptions options = settings.orders();
        // A price has no currency at ShipBob, whose amounts are US dollars.
        boolean dollars = order.currency() == null || order.currency().equals("USD");
        boolean priced = dollars && order.lines().stream().allMatch(line -> line.unitPrice() != null);
        String deliveryDate = deliveryDate(order.requestedDeliveryDate());
        return new NewOrder(
                reference,
                fitting("the order's number", order.number(), LONGEST_NUMBER),
                options.type(),
                settings.shippingMethodFor(order.shipping()),
                settings.locationId(),
                recipient(order),
                order.lines().stream()
                        .map(line -> product(line, dollars, sale.barcodes().getOrDefault(line.sku(), "")))
                        .toList(),
                fitting("the gift message", order.giftMessage(), LONGEST_GIFT_MESSAGE),
                deliveryDate,
                sale.paidAt() == null
                        ? null
                        : sale.paidAt().truncatedTo(ChronoUnit.SECONDS).toString(),
                priced ? new NewOrder.Financials(order.total()) : null,
                SALES_CHANNELS.contains(sale.storeType()) ? sale.storeType() : null,
                tags(options.storeTags() ? sale.tags() : List.of()),
                options.shippingTerms(),
                options.retailerProgram() == null
                        ? null
                        : new NewOrder.RetailerProgram(order.number(), options.retailerProgram(), deliveryDate));
    }

    NewOrder.Recipient recipient(Order order) {
        Address to = order.shipTo();
        return new NewOrder.Recipient(
                name(to.name()),
                email(order.email()),
                fitting("the phone number", to.phone(), LONGEST_PHONE),
                new NewOrder.Place(
                        to.addressOne(),
                        to.addressTwo(),
                        to.company(),
                        to.townCity(),
                        to.regionCode(),
                        to.postalCode(),
                        to.countryCode()));
    }

    /** Only a small whole number can be a line's id at ShipBob. Most stores' are not, so that is worth no remark. */
    private static NewOrder.Product product(Line line, boolean dollars, String barcode) {
        return new NewOrder.Product(
                line.sku(),
                requireNonNullElse(line.name(), line.sku()),
                line.quantity(),
                dollars ? line.unitPrice() : null,
                line.sku(),
                barcode.matches("\\d{8}|\\d{12,14}") ? barcode : null,
                barcode.matches("\\d{12}") ? barcode : null,
                line.id().matches("[1-9]\\d{0,8}") ? Integer.valueOf(line.id()) : null);
    }

    /** A store's tag has no value, and ShipBob refuses an empty one. */
    private List<NewOrder.Tag> tags(List<String> ofStore) {
        Map<String, String> tags = new TreeMap<>(settings.orders().tags());
        for (String tag : ofStore) {
            if (fitting("a tag", tag, OrderOptions.LONGEST_TAG_NAME) != null) {
                tags.putIfAbsent(tag, "true");
            }
        }
        return tags.entrySet().stream()
                .map(tag -> new NewOrder.Tag(tag.getKey(), tag.getValue()))
                .toList();
    }

    /** Noon in UTC is the same day at each of ShipBob's centres. */
    private @Nullable String deliveryDate(@Nullable LocalDate day) {
        if (day != null && (day.getYear() < 1 || day.getYear() > 9999)) {
            leftOut("the delivery date", "its year does not have four digits");
            return null;
        }
        return day == null ? null : day + "T12:00:00Z";
    }

    private String name(String name) {
        if (name.length() <= LONGEST_NAME) {
            return name;
        }
        remarks.accept("ShipBob is sent only the first " + LONGEST_NAME + " characters of the recipient's name");
        return name.substring(0, LONGEST_NAME - (Character.isLowSurrogate(name.charAt(LONGEST_NAME)) ? 1 : 0));
    }

    private @Nullable String email(@Nullable String email) {
        if (email != null && !EMAIL.matcher(email).matches()) {
            leftOut("the email address", "it is not a valid one");
            return null;
        }
        return email;
    }

    private @Nullable String fitting(String what, @Nullable String text, int longest) {
        if (text != null && text.length() > longest) {
            leftOut(what, "it is longer than " + longest + " characters");
            return null;
        }
        return text == null || text.isBlank() ? null : text;
    }

    private void leftOut(String what, String why) {
        remarks.accept("ShipBob is not sent " + what + ", because " + why);
    }
}
