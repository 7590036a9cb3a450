package dev.waybill.order.persistence;

import dev.waybill.order.persistence.OrderTable.Located;
import java.util.List;

/** The fulfilments at one provider that a text in one of its files can mean. */
public record NamedFulfilments(List<Match> matches) {
    /** What the text is to a fulfilment. */
    public enum Name {
        REFERENCE,
        ORDER_NUMBER,
        PO_NUMBER,
        /** Its order's number with a count after it, as a supplier might write for a second parcel. */
        NUMBER_AND_COUNT
    }

    /** @param sentPoNumber whether the provider was sent its PO number, or may have been */
    public record Match(Located fulfilment, Name name, boolean accepted, boolean sentPoNumber) {}

    /** A provider that was never sent a PO number does not mean it by a text that it was sent as an order's number. */
    static NamedFulfilments of(List<Match> found) {
        boolean isOrderNumber = found.stream().anyMatch(match -> match.name == Name.ORDER_NUMBER && match.accepted);
        List<Match> meant = found.stream()
                .filter(match -> !(isOrderNumber && match.name == Name.PO_NUMBER && !match.sentPoNumber))
                .toList();
        return new NamedFulfilments(meant.stream()
                .filter(match -> match.name != Name.NUMBER_AND_COUNT || rivalsUnsentPoNumber(match, meant))
                .toList());
    }

    /** Staff may have given out a PO number that no file showed, but the provider may as well have made the text up. */
    private static boolean rivalsUnsentPoNumber(Match rival, List<Match> all) {
        return all.stream()
                .anyMatch(match -> match.name == Name.PO_NUMBER
                        && !match.sentPoNumber
                        && !match.fulfilment.order().equals(rival.fulfilment.order()));
    }

    /** Whether the text is a PO number that the provider was never sent, and starts with another order's number. */
    public boolean mayBeMadeUp() {
        return matches.stream().anyMatch(match -> match.name == Name.NUMBER_AND_COUNT);
    }

    /** Whether the text is one order's PO number and can mean another order, so that nobody can say which is meant. */
    public boolean isAmbiguous() {
        return matches.stream()
                .filter(match -> match.name == Name.PO_NUMBER)
                .anyMatch(byPo -> matches.stream()
                        .anyMatch(other -> !other.fulfilment.order().equals(byPo.fulfilment.order())));
    }

    /** Those that the provider has. None if the text is ambiguous. */
    public List<Located> accepted() {
        return isAmbiguous() ? List.of() : located(true);
    }

    /** Those that were handed over and have not been accepted. */
    public List<Located> unconfirmed() {
        return located(false);
    }

    private List<Located> located(boolean accepted) {
        return matches.stream()
                .filter(match -> match.accepted == accepted)
                .map(Match::fulfilment)
                .distinct()
                .toList();
    }
}
