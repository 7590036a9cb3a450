package dev.waybill.order.planning;

import static java.util.stream.Collectors.joining;

import dev.waybill.order.ledger.Allocation;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.Ledger;
import dev.waybill.order.ledger.OrderLine;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Portion;
import dev.waybill.order.ledger.Question;
import dev.waybill.order.ledger.Recall;
import dev.waybill.shipment.Item;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What Waybill will not guess about an order, and the units that wait for the answer. */
final class Questions {
    private Questions() {}

    static List<Question> of(OrderState order) {
        Ledger ledger = order.ledger();
        List<Question> questions = new ArrayList<>();
        List<Portion> swappedIn = swappedIn(order);
        if (!swappedIn.isEmpty() && !isRecallingSwappedOut(ledger)) {
            questions.add(new Question(
                    Question.Topic.SWAP,
                    "%s was added to the order, and may stand for %s, which was taken off when it was already out or refunded. Replay to send the new units as well, or resolve to send nothing more."
                            .formatted(
                                    Item.describe(ledger.items(swappedIn)),
                                    skus(ledger.lines().stream().filter(OrderLine::isMaybeSwappedOut)))));
        }
        if (!ledger.unclearRefunds().isEmpty()) {
            questions.add(new Question(
                    Question.Topic.UNCLEAR_REFUND,
                    "A refund of %s could be for units that have shipped, or for ones that have not. Replay if they had shipped, and the rest goes on. Resolve if they had not, and they are cancelled."
                            .formatted(ledger.unclearRefunds().stream()
                                    .map(refund -> refund.quantity() + " x "
                                            + skus(refund.lines().stream().map(ledger::line)))
                                    .collect(joining(", ")))));
        }
        // A cancelled order that ships has a discrepancy instead.
        if (!ledger.waivedButSent().isEmpty() && order.cancelledBecause() == null) {
            questions.add(new Question(
                    Question.Topic.WAIVED_BUT_SENT,
                    "Staff said that %s of order %s need not ship, and the store was told so. The provider has shipped those units all the same, or is preparing them."
                            .formatted(
                                    Item.describe(ledger.items(ledger.waivedButSent())),
                                    order.details().number())));
        }
        return questions;
    }

    /** The pieces that are yet to be sent of the units that may be a swap. */
    static List<Portion> swappedIn(OrderState order) {
        Ledger ledger = order.ledger();
        if (ledger.lines().stream().noneMatch(line -> line.maybeSwappedIn() > 0)) {
            return List.of();
        }
        return order.balance().toRoute().stream()
                .map(portion -> portion.withQuantity(Math.min(
                        portion.quantity(),
                        portion.part().unitsIn(ledger.line(portion.line()).maybeSwappedIn()))))
                .filter(portion -> portion.quantity() > 0)
                .toList();
    }

    static Optional<String> keepingBack(OrderState order, Fulfilment fulfilment) {
        Ledger ledger = order.ledger();
        List<Integer> lines =
                fulfilment.allocations().stream().map(Allocation::line).toList();
        if (lines.stream().anyMatch(line -> ledger.line(line).maybeSwappedIn() > 0)) {
            return Optional.of(
                    isRecallingSwappedOut(ledger)
                            ? "Waiting for the units that it replaces to be cancelled"
                            : "Waiting for staff to say whether it replaces units that are already out");
        }
        return ledger.unclearRefunds().stream().anyMatch(refund -> !Collections.disjoint(refund.lines(), lines))
                ? Optional.of("Waiting for staff to say which units were refunded")
                : Optional.empty();
    }

    private static boolean isRecallingSwappedOut(Ledger ledger) {
        return ledger.out().stream()
                .filter(fulfilment -> fulfilment.recallIs(Recall.State.REQUESTED))
                .flatMap(fulfilment -> fulfilment.allocations().stream())
                .anyMatch(share -> ledger.line(share.line()).isMaybeSwappedOut());
    }

    private static String skus(Stream<OrderLine> lines) {
        return lines.map(line -> line.current().sku()).distinct().collect(joining(", "));
    }
}
