package dev.waybill.order;

/**
 * Where a line's units are. Each unit is in exactly one place.
 *
 * @param waiting unpaid, held, scheduled or queued
 * @param unplaced wanted, and nobody has them; a dead letter says why
 * @param atProvider a provider has them, or may have
 * @param elsewhere the store has them shipped by someone else, or they are digital
 * @param cancelled removed, refunded or waived before they shipped
 * @param returned refunded or sent back after they shipped
 */
public record Units(
        int waiting, int unplaced, int atProvider, int shipped, int elsewhere, int cancelled, int returned) {
    public int total() {
        return waiting + unplaced + atProvider + shipped + elsewhere + cancelled + returned;
    }
}
