package dev.waybill.rate;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.api.Bodies;
import dev.waybill.api.Fields;
import dev.waybill.carrier.Place;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** @param currency empty for the configured one */
public record Basket(String store, List<Entry> entries, Place destination, String currency) {
    /** @param weightKg of one, for a SKU that the catalogue cannot weigh */
    public record Entry(
            String sku,
            int quantity,
            @Nullable BigDecimal unitPrice,
            @Nullable BigDecimal weightKg,
            Map<String, String> properties) {}

    static Basket read(Fields body, String usualStore) {
        List<Fields> lines = body.objects("lines", 1000);
        body.expect("lines", !lines.isEmpty(), "must hold at least one line");
        List<Entry> entries = lines.stream()
                .filter(line -> !line.flag("digital"))
                .map(line -> new Entry(
                        line.requiredText("sku", 200),
                        line.quantity("quantity"),
                        line.measure("unitPrice"),
                        line.measure("weightKg"),
                        line.properties("properties")))
                .toList();
        String store = requireNonNullElse(body.text("store", 200), usualStore);
        String currency = text(body, "currency").toUpperCase(Locale.ROOT);
        body.require("destination");
        Fields to = requireNonNullElse(body.object("destination"), Bodies.fields(new byte[0]));
        String country = text(to, "countryCode").toUpperCase(Locale.ROOT).replace("UK", "GB");
        to.expect("countryCode", country.matches("[A-Z]{2}"), "must be a two-letter ISO country code, such as US");
        Place destination = new Place(
                country,
                text(to, "regionCode").toUpperCase(Locale.ROOT),
                text(to, "postalCode"),
                text(to, "townCity"),
                text(to, "addressOne"),
                requireNonNullElse(to.optionalFlag("residential"), true));
        body.verify();
        return new Basket(store, entries, destination, currency);
    }

    private static String text(Fields fields, String name) {
        return requireNonNullElse(fields.text(name, 200), "");
    }
}
