package dev.waybill.provider.threeplguys;

import dev.waybill.order.Cancellations;
import dev.waybill.order.LookUp;
import dev.waybill.order.StatusReport;
import dev.waybill.order.Submission;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Reply;
import dev.waybill.provider.StockReport;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import tools.jackson.databind.JsonNode;

/** Reads 3PLGuys' replies. */
public record ThreePlGuysReplies(String provider, Duration cancellationWait) {
    /** How far through the list of shipments a search goes. */
    private static final int MOST_SEARCHED = 10 * ThreePlGuysRequests.PAGE;

    public boolean namesShipment(Reply reply) {
        return !reply.json().path("shipmentId").asString("").isBlank();
    }

    public Facts created(Reply reply) {
        return Facts.accepted(Text.oneLine(reply.json().path("shipmentId").asString(""), 200));
    }

    /** A repeat is documented to say that it is one, and not which shipment the first one made. */
    public void requireDuplicate(Reply reply) {
        if (!reply.json().path("duplicate").asBoolean(false)) {
            throw Failure.of(Failure.Kind.UNKNOWN_OUTCOME, provider + " answered with no shipment: " + reply.message());
        }
    }

    public boolean listsSubmission(@Body Reply page, @Variable(Submission.VARIABLE) Submission submission) {
        return find(page, submission).isPresent();
    }

    public Facts adopted(@Body Reply page, @Variable(Submission.VARIABLE) Submission submission) {
        return find(page, submission).orElseThrow();
    }

    /** The list's order is not documented, so not finding it there proves nothing. */
    public int nextSkip(
            @Body Reply page, @Variable("skip") int skip, @Variable(Submission.VARIABLE) Submission submission) {
        int next = skip + ThreePlGuysRequests.PAGE;
        if (page.json().size() < ThreePlGuysRequests.PAGE || next >= MOST_SEARCHED) {
            throw Failure.of(
                            Failure.Kind.UNKNOWN_OUTCOME,
                            "%s may have this order, but its list does not show it. Look there for the note \"reference %s\", then mark the fulfilment as arrived or send it again."
                                    .formatted(provider, submission.reference()))
                    .withoutRetry();
        }
        return next;
    }

    /** No field for a tracking number is documented, so a forwarded shipment has none, and nothing comes after it. */
    public StatusReport report(Reply reply) {
        if (!showsShipment(reply)) {
            return new StatusReport(provider, null, Facts.NONE);
        }
        String id = reply.json().path("id").asString("");
        Facts facts = new Facts(id.isEmpty() ? null : id, Facts.Verdict.OPEN, List.of());
        return switch (status(reply)) {
            case "forwarded" ->
                new StatusReport(
                        provider,
                        null,
                        facts.merge(new Facts(
                                null,
                                Facts.Verdict.COMPLETE,
                                List.of(Shipment.seen(
                                        id, reply.askedAt(), ShipmentStatus.PRE_TRANSIT, null, List.of())))),
                        true);
            case "cancelled" ->
                new StatusReport(
                        provider, null, facts.merge(new Facts(null, Facts.Verdict.CANCELLED, List.of())), true);
            default -> new StatusReport(provider, null, facts);
        };
    }

    /** False only for 3PLGuys' own 404, which is JSON with an {@code error}. */
    public boolean showsShipment(Reply reply) {
        if (reply.status() == 404 && !reply.json().hasNonNull("error")) {
            throw reply.outage(provider);
        }
        return reply.status() != 404 && reply.objectWith("status").isObject();
    }

    public StatusReport lookedUp(@Body Reply reply, @Variable(LookUp.VARIABLE) LookUp lookUp) {
        StatusReport report = report(reply);
        return new StatusReport(provider, lookUp.reference(), report.facts(), report.last());
    }

    public boolean isPending(Reply reply) {
        return status(reply).equals("pending");
    }

    /** A cancellation is only a request, which the warehouse answers in its own time. */
    public Cancellations.Answer cancelled(Reply reply) {
        return switch (status(reply)) {
            case "cancelled" -> Cancellations.Answer.confirmed();
            case "pending_cancel" ->
                throw Failure.notYet(provider + " has been asked to cancel it and has not answered", cancellationWait);
            case "" ->
                throw Failure.of(Failure.Kind.TRANSIENT, provider + " answered with no status: " + reply.message());
            default ->
                new Cancellations.Answer(
                        report(reply).facts(),
                        provider + " would not cancel it: it is " + Text.oneLine(status(reply), 40));
        };
    }

    /** It gives one figure for each warehouse, with no reserved or incoming part. */
    public StockReport.Page stock(@Body Reply reply, @Variable("skip") int skip) {
        JsonNode products = reply.list("");
        List<StockReport.Level> levels = new ArrayList<>();
        List<String> errors = new ArrayList<>();
        for (JsonNode product : products) {
            String sku = Text.oneLine(product.path("sku").asString(""), 200);
            boolean byWarehouse = !product.path("warehouses").isEmpty();
            for (JsonNode place : byWarehouse ? product.path("warehouses") : List.of(product)) {
                if (sku.isEmpty() || !place.path("quantity").canConvertToInt()) {
                    errors.add("Product " + product.path("id").asString("") + " " + sku + " has no SKU or no quantity");
                } else if (!product.path("archived").asBoolean(false)) {
                    levels.add(new StockReport.Level(
                            sku,
                            byWarehouse ? Text.oneLine(place.path("name").asString(""), 200) : null,
                            Math.max(0, place.path("quantity").intValue()),
                            0,
                            0));
                }
            }
        }
        return new StockReport.Page(
                levels,
                errors,
                products.size() < ThreePlGuysRequests.PAGE ? null : Integer.toString(skip + products.size()));
    }

    private static Optional<Facts> find(Reply page, Submission submission) {
        return page.json()
                .valueStream()
                .filter(shipment -> shipment.path("notes").toString().contains(submission.reference()))
                .map(shipment -> shipment.path("id").asString(""))
                .filter(id -> !id.isEmpty())
                .map(Facts::accepted)
                .findFirst();
    }

    private static String status(Reply reply) {
        return reply.json().path("status").asString("");
    }
}
