package dev.waybill.store.woocommerce;

import static dev.waybill.store.woocommerce.WooValues.plain;

import dev.waybill.order.Address;
import dev.waybill.text.Text;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Reads where an order goes. */
final class WooAddress {
    private WooAddress() {}

    /** With no shipping address, WooCommerce ships to the billing one. */
    static Address of(JsonNode order) {
        JsonNode billing = order.path("billing");
        JsonNode to = plain(order.path("shipping"), "address_1").isEmpty() ? billing : order.path("shipping");
        return new Address(
                Text.trim(plain(to, "first_name") + " " + plain(to, "last_name")),
                plain(to, "company"),
                plain(to, "address_1"),
                plain(to, "address_2"),
                plain(to, "city"),
                region(plain(to, "country"), plain(to, "state")),
                plain(to, "postcode"),
                plain(to, "country"),
                plain(plain(to, "phone").isEmpty() ? billing : to, "phone"));
    }

    /** DE-BY and JP13 are ISO codes with the country before them. China's numbers are WooCommerce's own, and mean nothing alone. */
    static String region(String country, String state) {
        return country.isEmpty() || country.equals("CN")
                ? state
                : state.replaceFirst("^" + Pattern.quote(country) + "(?:-(?=\\w{1,3}$)|(?=\\d{1,3}$))", "");
    }
}
