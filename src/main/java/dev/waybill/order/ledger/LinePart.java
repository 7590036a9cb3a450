package dev.waybill.order.ledger;

import dev.waybill.order.Part;

/** What pieces are counted by: one part of one line. */
public record LinePart(int line, Part part) {}
