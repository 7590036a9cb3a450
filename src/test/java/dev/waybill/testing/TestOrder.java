package dev.waybill.testing;

import dev.waybill.json.Json;
import java.math.BigDecimal;
import java.util.concurrent.atomic.AtomicInteger;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** An order as a store would send it: paid, to a US address, with the lines that a test gives it. */
public final class TestOrder {
    private static final AtomicInteger NUMBERS = new AtomicInteger(1000);

    public final String id;
    private String store = "shop";
    private final ObjectNode json = Json.MAPPER.createObjectNode();

    private TestOrder(String id) {
        this.id = id;
        json.put("number", id).put("paid", true);
        json.putObject("shippingAddress")
                .put("name", "Ada Finch")
                .put("addressOne", "4 Mill Lane")
                .put("townCity", "Portland")
                .put("regionCode", "ME")
                .put("postalCode", "04101")
                .put("countryCode", "US");
        json.putArray("lines");
    }

    public static TestOrder of(String sku, int quantity) {
        return named(Integer.toString(NUMBERS.incrementAndGet())).and(sku, quantity);
    }

    /** With this id and number, and no lines yet. */
    public static TestOrder named(String id) {
        return new TestOrder(id);
    }

    /** Goes to ShipBob. */
    public static TestOrder mugs() {
        return of("MUG", 2);
    }

    /** Goes to the supplier. */
    public static TestOrder pan() {
        return of("ACME-PAN", 1);
    }

    /** Sets a SKU's quantity. The SKU is also its line's id, and 0 removes the line. */
    public TestOrder and(String sku, int quantity) {
        ArrayNode lines = json.withArray("lines");
        lines.removeIf(line -> line.path("sku").asString().equals(sku));
        if (quantity > 0) {
            lines.addObject()
                    .put("id", sku)
                    .put("sku", sku)
                    .put("quantity", quantity)
                    .put("unitPrice", new BigDecimal("8.50"));
        }
        return this;
    }

    /** Sets the value at a JSON pointer. */
    public TestOrder with(String pointer, Object value) {
        int slash = pointer.lastIndexOf('/');
        json.withObject(pointer.substring(0, slash)).set(pointer.substring(slash + 1), Json.MAPPER.valueToTree(value));
        return this;
    }

    public TestOrder postcode(String postcode) {
        return with("/shippingAddress/postalCode", postcode);
    }

    public String path() {
        return "/stores/" + store + "/orders/" + id;
    }

    /** For one that Waybill reads from a store of this name. */
    public TestOrder from(String name) {
        store = name;
        return this;
    }

    public String json() {
        return json.toString();
    }
}
