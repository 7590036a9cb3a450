package dev.waybill.order.persistence;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.json.Json;
import dev.waybill.order.Catalogue;
import dev.waybill.order.Line;
import dev.waybill.order.LineReport;
import dev.waybill.order.Order;
import dev.waybill.order.Part;
import dev.waybill.order.Proposal;
import dev.waybill.order.ledger.Allocation;
import dev.waybill.order.ledger.Discrepancy;
import dev.waybill.order.ledger.EditReview;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.Ledger;
import dev.waybill.order.ledger.LineVersions;
import dev.waybill.order.ledger.OrderLine;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Portion;
import dev.waybill.order.ledger.Recall;
import dev.waybill.order.ledger.Shortfall;
import dev.waybill.order.planning.RequiredWork;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Shipment;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads an order of the first release. Nothing that it had counted as sent, refunded or waived is counted otherwise. */
final class FirstFormatUpgrade {
    private static final List<String> UNCHANGED_FIELDS = List.of(
            "ref",
            "correction",
            "newestUpdate",
            "revision",
            "screening",
            "holds",
            "refunds",
            "hookState",
            "obstacles",
            "reviewAt",
            "paidAt",
            "sequence",
            "erased");

    private final FirstFormat old;
    private final Predicate<String> isUnfinished;
    private final OrderState order;
    private final Ledger ledger;

    FirstFormatUpgrade(JsonNode json, Predicate<String> isUnfinished) {
        this.isUnfinished = isUnfinished;
        old = Json.MAPPER.treeToValue(json, FirstFormat.class);
        ObjectNode state = ((ObjectNode) json).deepCopy().retain(UNCHANGED_FIELDS);
        state.putPOJO("stated", old.placed().withLines(List.of()));
        state.putPOJO("amended", old.amended() == null ? null : old.amended().withLines(List.of()));
        state.putObject("ledger").put("cancelledBecause", old.cancelledBecause());
        order = Json.read(Json.write(state), OrderState.class);
        ledger = order.ledger();
    }

    OrderState order() {
        readLines();
        old.fulfilments().forEach(sent -> ledger.fulfilments().add(fulfilment(sent)));
        new FirstFormatCounts(old, ledger).count();
        old.fulfilments()
                .forEach(sent -> readShortfall(sent, order.fulfilment(sent.id()).orElseThrow()));
        ledger.numberDepartures();
        EditReview.skip(ledger);
        return order;
    }

    private void readLines() {
        LineVersions versions = new LineVersions(ledger);
        Order amended = old.amended();
        // While hooks have yet to see the store's latest version, the amended order is the one that they last passed.
        boolean behind = amended != null && (old.screening() || !old.placed().paid());
        List<Line> passed = requireNonNullElse(amended, old.placed()).lines();
        List<Line> shown = behind
                ? passed.stream()
                        .filter(line -> !line.id().startsWith(Proposal.ADDED_LINE_PREFIX))
                        .toList()
                : old.placed().lines();
        versions.restate(shown, LineReport.WITH_IDS, Catalogue.Article::unknown);
        versions.amend(shown, passed);
        if (behind) {
            versions.restate(old.placed().lines(), LineReport.WITH_IDS, Catalogue.Article::unknown);
        }
        for (OrderLine line : ledger.lines()) {
            String sku = line.current().sku();
            line.shipAs(FirstFormatCounts.partsOf(old, sku));
            Stream.concat(Stream.of(Part.WHOLE), line.parts().stream())
                    .filter(part -> old.reroutes().containsKey(part.of(sku)))
                    .forEach(part ->
                            line.reroute(part, requireNonNull(old.reroutes().get(part.of(sku)))));
        }
    }

    /** Until it is counted, each of its lines is allocated to no line of the order. */
    private Fulfilment fulfilment(FirstFormat.Sent sent) {
        List<Line> lines = sent.contents().lines();
        ObjectNode json = Json.MAPPER
                .createObjectNode()
                .put("id", sent.id())
                .put("provider", sent.provider())
                .put("revision", sent.revision())
                .put("released", sent.released())
                .put("overdue", sent.overdue())
                .putPOJO("contents", sent.contents())
                .putPOJO("state", sent.state())
                .putPOJO("discrepancy", sent.hasShortfall() ? null : sent.discrepancy())
                .putPOJO(
                        "allocations",
                        IntStream.range(0, lines.size())
                                .mapToObj(at ->
                                        new Allocation(0, at, lines.get(at).quantity(), null, 0))
                                .toList());
        ObjectNode departures = json.putObject("reports")
                .putPOJO("facts", sent.facts())
                .put("unfollowed", sent.unfollowed())
                .put("takenAsComplete", sent.facts().verdict() == Facts.Verdict.COMPLETE)
                .putObject("departures");
        for (Shipment parcel : sent.facts().shipments()) {
            int turn = old.recipes().departures().indexOf(sent.id() + "/" + parcel.id());
            if (turn >= 0) {
                departures.put(parcel.id(), turn + 1);
            }
        }
        return Json.read(Json.write(json), Fulfilment.class);
    }

    /** Staff who closed the dead letter about dropped units, or took over the cancellation, have waived those units. */
    private void readShortfall(FirstFormat.Sent sent, Fulfilment fulfilment) {
        if (!sent.hasShortfall() && !sent.cancellationIs(Recall.State.LEFT_TO_STAFF)) {
            return;
        }
        List<Portion> dropped = order.balance().shortfalls().getOrDefault(fulfilment.id, List.of());
        Discrepancy told = sent.hasShortfall() ? sent.discrepancy() : null;
        if (told != null && isUnfinished.test(RequiredWork.discrepancyKey(fulfilment.id, told.key()))) {
            fulfilment.shortfall = new Shortfall(
                    told.key(),
                    told.explanation(),
                    dropped.stream().mapToLong(Portion::quantity).sum());
        } else if (fulfilment.isAccepted()) {
            fulfilment.freeDropped();
            ledger.waive(dropped, fulfilment.id);
        }
    }
}
