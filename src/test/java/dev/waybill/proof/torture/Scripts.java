package dev.waybill.proof.torture;

import static dev.waybill.proof.torture.Sale.BOWL;
import static dev.waybill.proof.torture.Sale.MUG;
import static dev.waybill.proof.torture.Sale.NEW_POSTCODE;
import static dev.waybill.proof.torture.Sale.WOK;

import dev.waybill.json.Json;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The steps of each twist. They wait just enough that only one outcome is right. */
record Scripts(Caller caller, Warehouse warehouse, Collector collector, StoreInbox inbox) {

    /** Call it before the order is placed, so that the warehouse cannot ship too soon. */
    List<Step> prepare(Sale sale) {
        Basket placed = sale.asPlaced();
        return switch (sale.twist()) {
            case NONE -> List.of();
            case UNIT_ADDED -> change(sale, () -> caller.put(sale, placed.withQuantity(MUG, 3)));
            case LINE_ADDED -> change(sale, () -> caller.put(sale, placed.plus(BOWL, 1)));
            case UNIT_REMOVED -> change(sale, () -> caller.put(sale, placed.withQuantity(MUG, 1)));
            case ADDRESS_CHANGED -> change(sale, () -> caller.put(sale, placed.to(NEW_POSTCODE)));
            case LINES_RENUMBERED -> change(sale, () -> caller.put(sale, placed.renumbered()));
            case REFUNDED_UNSHIPPED -> change(sale, () -> caller.refundOne(sale, MUG));
            case RETURNED_AND_REPLACED ->
                List.of(
                        new Step(
                                "the store to hear that the mugs have shipped",
                                () -> inbox.shippedUnits(sale).containsKey(MUG),
                                () -> caller.refundOne(sale, MUG)),
                        Step.atOnce(() -> caller.put(sale, placed.plus(MUG, 1))));
            case REJECTED_AND_REROUTED ->
                afterRejection(sale, () -> caller.rerouteToShipBob(sale, fulfilmentAt("acme", sale)));
            case REJECTED_AND_REFUNDED -> afterRejection(sale, () -> caller.refundOne(sale, WOK));
            case LOST_AT_SHIPBOB ->
                stopAtShipBob(
                        sale,
                        warehouse::lose,
                        "says that it has no order",
                        () -> caller.rerouteToShipBob(sale, fulfilmentAt("shipbob", sale)));
            case STALLED_AT_SHIPBOB ->
                stopAtShipBob(sale, warehouse::putInReview, "ImportReview", () -> warehouse.endReview(sale.number()));
            case STALLED_AT_THE_SUPPLIER -> {
                collector.keepBack(sale.number());
                yield List.of(afterDeadLetter(sale, "acme has not moved on", () -> collector.letGo(sale.number())));
            }
        };
    }

    private List<Step> stopAtShipBob(Sale sale, Consumer<String> stop, String reason, Runnable remedy) {
        warehouse.keepBack(sale.number());
        return List.of(
                new Step(
                        "Waybill to know that ShipBob has it",
                        () -> warehouse.has(sale.number())
                                && accepted("shipbob", sale).isPresent(),
                        () -> stop.accept(sale.number())),
                afterDeadLetter(sale, reason, remedy),
                Step.atOnce(() -> warehouse.letGo(sale.number())));
    }

    private Step afterDeadLetter(Sale sale, String reason, Runnable remedy) {
        return new Step("a dead letter that says '" + reason + "'", () -> staffAreTold(sale, reason), remedy);
    }

    private List<Step> change(Sale sale, Runnable request) {
        Step change = sale.hasty()
                ? Step.atOnce(request)
                : new Step("the partners to have it", () -> partnersHave(sale), request);
        if (!sale.twist().comesBeforeShipping()) {
            return List.of(change);
        }
        warehouse.keepBack(sale.number());
        // Not for the recall itself: if Waybill forgets that, the wrong units must ship and be counted.
        return List.of(
                change,
                new Step(
                        "Waybill to have no work left for it",
                        () -> caller.get(sale.path()).path("pending").isEmpty(),
                        () -> warehouse.letGo(sale.number())));
    }

    private boolean partnersHave(Sale sale) {
        return (!sale.hasMugs() || warehouse.has(sale.number()))
                && (!sale.fromSupplier() || collector.has(sale.number()));
    }

    private List<Step> afterRejection(Sale sale, Runnable decision) {
        return List.of(new Step(
                "the store to hear of an exception, and a dead letter that asks for a reroute or refund",
                () -> inbox.lastStatus(sale).equals("exception") && staffAreTold(sale, "Reroute or refund it"),
                decision));
    }

    private boolean staffAreTold(Sale sale, String reason) {
        return caller.get("/dead-letters?limit=1000")
                .path("items")
                .valueStream()
                .anyMatch(letter -> Json.text(letter, "orderId").equals(sale.number())
                        && Json.text(letter, "reason").contains(reason));
    }

    private String fulfilmentAt(String provider, Sale sale) {
        return accepted(provider, sale).orElseThrow();
    }

    private Optional<String> accepted(String provider, Sale sale) {
        return caller.get(sale.path())
                .path("fulfilments")
                .valueStream()
                .filter(fulfilment -> Json.text(fulfilment, "provider").equals(provider))
                .filter(fulfilment -> fulfilment.hasNonNull("providerReference"))
                .map(fulfilment -> Json.text(fulfilment, "id"))
                .findFirst();
    }
}
