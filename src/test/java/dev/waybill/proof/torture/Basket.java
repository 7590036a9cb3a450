package dev.waybill.proof.torture;

import dev.waybill.testing.TestOrder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** One version of an order, as the shop sends it. A line's id is its position, as in many shops. */
record Basket(List<Line> lines, String postcode) {

    static final Basket EMPTY = new Basket(List.of(), "04101");

    private static final BigDecimal PRICE = new BigDecimal("8.50");

    record Line(String id, String sku, int quantity, BigDecimal unitPrice) {}

    /** Always a new line, even for a SKU that is there. */
    Basket plus(String sku, int quantity) {
        Line added = new Line(Integer.toString(lines.size() + 1), sku, quantity, PRICE);
        return new Basket(Stream.concat(lines.stream(), Stream.of(added)).toList(), postcode);
    }

    Basket withQuantity(String sku, int quantity) {
        return new Basket(
                lines.stream()
                        .map(line -> line.sku.equals(sku) ? new Line(line.id, sku, quantity, PRICE) : line)
                        .toList(),
                postcode);
    }

    Basket to(String newPostcode) {
        return new Basket(lines, newPostcode);
    }

    /** The same goods, with every id passed to another line. */
    Basket renumbered() {
        List<Line> moved = new ArrayList<>(lines);
        Collections.rotate(moved, 1);
        Basket basket = EMPTY.to(postcode);
        for (Line line : moved) {
            basket = basket.plus(line.sku, line.quantity);
        }
        return basket;
    }

    String idOf(String sku) {
        return lines.stream()
                .filter(line -> line.sku.equals(sku))
                .findFirst()
                .orElseThrow()
                .id();
    }

    String json(String number) {
        return TestOrder.named(number).with("/lines", lines).postcode(postcode).json();
    }
}
