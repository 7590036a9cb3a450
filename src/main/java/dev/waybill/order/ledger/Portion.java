package dev.waybill.order.ledger;

import dev.waybill.order.Part;

/**
 * So many pieces of one part of a line. A line that is no bundle has one part, and its pieces are its units.
 *
 * @param line the line's {@link OrderLine#key key}
 */
public record Portion(int line, Part part, int quantity) {
    public LinePart linePart() {
        return new LinePart(line, part);
    }

    public Portion withQuantity(int pieces) {
        return new Portion(line, part, pieces);
    }
}
