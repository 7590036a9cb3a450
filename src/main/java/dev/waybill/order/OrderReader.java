package dev.waybill.order;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.api.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the order API's JSON. It takes what stores really send, and names every field that it cannot use. */
final class OrderReader {
    private static final int MOST_LINES = 1000;
    private static final int SHORT = 200;
    private static final int LONG = 1000;
    private static final String GIFT_MESSAGE = "giftMessage";

    /** ISO 3166, and the codes that carriers use beside it: Kosovo, the Canaries, Ascension, Tristan da Cunha. */
    private static final Set<String> COUNTRIES = Stream.concat(
                    Arrays.stream(Locale.getISOCountries()), Stream.of("XK", "IC", "AC", "TA"))
            .collect(Collectors.toUnmodifiableSet());

    private OrderReader() {}

    static Order read(Fields order) {
        return read(order, true);
    }

    /** A connector's lines may lack a SKU, and may have a shipping method of their own. */
    static Order readFromConnector(Fields json) {
        Order order = read(json, false);
        List<Fields> items = json.objects("lines", MOST_LINES);
        List<Line> lines = new ArrayList<>();
        for (Line line : order.lines()) {
            Fields stated = items.get(lines.size()).object("shipping");
            Shipping method = stated == null || line.digital() ? order.shipping() : shipping(stated);
            lines.add(method.equals(order.shipping()) ? line : line.withShipping(method));
        }
        json.verify();
        return order.withLines(lines);
    }

    private static Order read(Fields order, boolean needsSkus) {
        String number = order.requiredText("number", SHORT);
        boolean paid = order.requiredFlag("paid");
        List<Line> lines = lines(order, needsSkus);
        Order read = new Order(
                number,
                paid,
                order.instant("updatedAt"),
                upperCase(order.text("currency", SHORT)),
                order.text("email", 320),
                lines.stream().allMatch(Line::digital) ? null : address(order),
                shipping(order.object("shipping")),
                lines,
                order.text("notes", 100_000),
                order.date("requestedDeliveryDate"),
                order.instant("holdUntil"),
                order.properties("properties"),
                giftMessage(order));
        order.verify();
        return read;
    }

    /** Stores have sent fields of these names in forms of their own, and no order is refused for that. */
    static StoreFacts facts(Fields json, Order order) {
        List<Fields> items = json.objects("lines", MOST_LINES);
        Map<String, StoreFacts.Product> products = new HashMap<>();
        for (int at = 0; at < items.size(); at++) {
            Fields item = items.get(at).leniently();
            products.put(
                    order.lines().get(at).id(),
                    new StoreFacts.Product(
                            Stream.ofNullable(item.text("vendor", SHORT)).toList(),
                            tags(item),
                            item.measure("weightKg")));
        }
        return new StoreFacts(tags(json.leniently()), products, GIFT_MESSAGE);
    }

    private static List<String> tags(Fields owner) {
        List<String> listed = owner.texts("tags", LONG);
        return listed.isEmpty() ? StoreFacts.tagsIn(owner.text("tags", LONG)) : listed;
    }

    private static @Nullable String giftMessage(Fields order) {
        String typed = order.leniently().text(GIFT_MESSAGE, LONG);
        String text = typed == null ? "" : typed.replaceAll("\\R", "\n").replaceAll("[\\p{Cc}\\p{Cs}&&[^\n\t]]", "");
        return text.isEmpty() ? null : text;
    }

    private static List<Line> lines(Fields order, boolean needsSkus) {
        order.require("lines");
        List<Fields> items = order.objects("lines", MOST_LINES);
        order.expect("lines", !needsSkus || !items.isEmpty(), "must hold at least one line");
        Set<String> ids = new HashSet<>();
        for (Fields item : items) {
            String id = item.text("id", SHORT);
            item.expect("id", id == null || ids.add(id), "is the same as an earlier line's");
        }
        List<Line> lines = new ArrayList<>();
        for (Fields item : items) {
            String id = item.text("id", SHORT);
            lines.add(new Line(
                    id == null ? unusedId(lines.size() + 1, ids) : id,
                    needsSkus ? item.requiredText("sku", SHORT) : requireNonNullElse(item.text("sku", SHORT), ""),
                    item.text("name", LONG),
                    item.quantity("quantity"),
                    item.money("unitPrice"),
                    item.flag("digital"),
                    item.properties("properties")));
        }
        return List.copyOf(lines);
    }

    /** The ids that {@link #read} made up for this order's lines. */
    static Set<String> positionalIds(Fields json, Order order) {
        List<Fields> items = json.objects("lines", MOST_LINES);
        return IntStream.range(0, items.size())
                .filter(at -> items.get(at).text("id", SHORT) == null)
                .mapToObj(at -> order.lines().get(at).id())
                .collect(Collectors.toSet());
    }

    /** A line with no id is named after its position. */
    private static String unusedId(int position, Set<String> taken) {
        String id = Integer.toString(position);
        while (!taken.add(id)) {
            id = "_" + id;
        }
        return id;
    }

    private static @Nullable Address address(Fields order) {
        order.expect("shippingAddress", order.has("shippingAddress"), "is required for physical lines");
        Fields address = order.object("shippingAddress");
        return address == null ? null : addressIn(address);
    }

    static Address readAddress(Fields fields) {
        Address address = addressIn(fields);
        fields.verify();
        return address;
    }

    private static Address addressIn(Fields address) {
        String country = address.requiredText("countryCode", SHORT).toUpperCase(Locale.ROOT);
        country = country.equals("UK") ? "GB" : country;
        address.expect("countryCode", COUNTRIES.contains(country), "must be a two-letter ISO country code, such as US");
        return new Address(
                address.requiredText("name", LONG),
                address.text("company", LONG),
                address.requiredText("addressOne", LONG),
                address.text("addressTwo", LONG),
                address.requiredText("townCity", LONG),
                address.text("regionCode", SHORT),
                address.text("postalCode", SHORT),
                country,
                address.text("phone", SHORT));
    }

    private static Shipping shipping(@Nullable Fields shipping) {
        return shipping == null
                ? Shipping.UNSTATED
                : new Shipping(shipping.text("category", SHORT), shipping.text("selectionKey", SHORT));
    }

    private static @Nullable String upperCase(@Nullable String text) {
        return text == null ? null : text.toUpperCase(Locale.ROOT);
    }
}
