package dev.waybill.order.persistence;

import dev.waybill.order.persistence.OrderTable.Located;
import java.util.List;

/** The fulfilments at one provider that a text in one of its files can mean. */
public record NamedFulfilments(List<Match> matches) {
    /** What the text is to a fulfilment. */
    public enum Name {
        REFERENCE,
        ORDER_NUMBER,
        PO_NUMBER
    }

    /** @param sentPoNumber whether the provider was sent its PO number, or may have been */
    public record Match(Located fulfilment, Name name, boolean accepted, boolean sentPoNumber) {}

    /** A provider that was never sent a PO number does not mean it by a text that it was sent as an order's number. */
    static NamedFulfilments of(List<Match> found) {
        boolean isOrderNumber = found.stream().anyMatch(match -> match.name == Name.ORDER_NUMBER && match.accepted);
        return new NamedFulfilments(found.stream()
                .filter(match -> !(isOrderNumber && match.name == Name.PO_NUMBER && !match.sentPoNumber))
                .toList());
    }

    /** Whether the text is one order's PO number and another's number, so that nobody can say which is meant. */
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
