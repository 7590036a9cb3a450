package dev.waybill.provider.shipbob;

import static java.util.stream.Collectors.joining;

import dev.waybill.order.Cancellations;
import dev.waybill.order.Cancellations.Answer;
import dev.waybill.order.LookUp;
import dev.waybill.order.StatusReport;
import dev.waybill.order.Submission;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.Facts;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/** Reads ShipBob's replies. */
public final class ShipBobReplies {
    private static final Logger log = LoggerFactory.getLogger(ShipBobReplies.class);

    private final String provider;
    private final ShipBobFacts facts;

    ShipBobReplies(String provider, ShipBobFacts facts) {
        this.provider = provider;
        this.facts = facts;
    }

    /** Only the id is taken: a new order's shipments are provisional until stock is allocated. */
    public Facts created(Reply reply) {
        String id = ShipBobFacts.id(reply.json().path("id"));
        if (id == null) {
            throw Failure.of(
                    Failure.Kind.UNKNOWN_OUTCOME, provider + " answered " + reply.status() + " with no order id");
        }
        return Facts.accepted(id);
    }

    public boolean listsSubmission(@Body Reply reply, @Variable(Submission.VARIABLE) Submission submission) {
        return find(reply, submission.reference()).isPresent();
    }

    public Facts adopted(@Body Reply reply, @Variable(Submission.VARIABLE) Submission submission) {
        return find(reply, submission.reference()).orElseThrow();
    }

    /** An order that cannot be read is left out. That makes Waybill look it up alone, where it fails alone. */
    public List<StatusReport> reports(Reply reply) {
        List<StatusReport> reports = new ArrayList<>();
        for (JsonNode order : reply.list("")) {
            try {
                reports.add(report(order, reply));
            } catch (RuntimeException e) {
                log.warn("Cannot read order {} in the list from {}", ShipBobFacts.id(order.path("id")), provider, e);
            }
        }
        return reports;
    }

    /** ShipBob's own 404 has no body, so it proves nothing until the list has answered too. A page is someone else's. */
    public boolean showsOrder(Reply reply) {
        if (reply.status() == 404 && !reply.body().isBlank() && reply.json().isMissingNode()) {
            throw reply.outage(provider);
        }
        return reply.status() != 404;
    }

    public StatusReport lookedUp(@Body Reply reply, @Variable(LookUp.VARIABLE) LookUp lookUp) {
        return new StatusReport(
                provider,
                lookUp.reference(),
                report(reply.objectWith("id"), reply).facts());
    }

    public List<StatusReport> found(@Body Reply reply, @Variable(LookUp.VARIABLE) LookUp lookUp) {
        return find(reply, lookUp.reference()).stream()
                .map(listed -> new StatusReport(provider, lookUp.reference(), listed))
                .toList();
    }

    private StatusReport report(JsonNode order, Reply reply) {
        return new StatusReport(
                provider, ShipBobFacts.text(order.path("reference_id")), facts.ofPolledOrder(order, reply.askedAt()));
    }

    public Answer cancelled(Reply reply) {
        if (reply.status() >= 400) {
            return Answer.refused(reply.message());
        }
        String status = ShipBobFacts.text(reply.json().path("status"));
        if (status == null) {
            throw Failure.of(Failure.Kind.TRANSIENT, provider + " answered a cancellation with no status");
        } else if (status.equals("Success")) {
            return Answer.confirmed();
        }
        String reasons = reply.json()
                .path("canceled_shipment_results")
                .valueStream()
                .filter(result -> !result.path("is_success").asBoolean(false))
                .map(result -> ShipBobFacts.text(result.path("reason")))
                .filter(Objects::nonNull)
                .distinct()
                .collect(joining(" "));
        String outcome = status.equals("PartialSuccess") ? " cancelled only part of it" : " would not cancel it";
        return Answer.refused(Text.oneLine(provider + outcome + (reasons.isEmpty() ? "" : ": " + reasons), 500));
    }

    public Answer afterRefusal(
            @Body Reply reply,
            @Variable("refusal") Answer refusal,
            @Variable(Cancellations.Request.VARIABLE) Cancellations.Request request) {
        return new Answer(find(reply, request.reference()).orElse(Facts.NONE), refusal.refusal());
    }

    private Optional<Facts> find(Reply reply, String reference) {
        return reply.list("")
                .valueStream()
                .filter(order -> reference.equals(ShipBobFacts.text(order.path("reference_id")))
                        && ShipBobFacts.id(order.path("id")) != null)
                .findFirst()
                .map(order -> report(order, reply).facts());
    }
}
