package dev.waybill.provider.custom;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.config.Secret;
import dev.waybill.order.Submission;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.shipment.Facts;
import dev.waybill.text.Text;
import java.util.HashMap;
import java.util.Map;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;

/** Steps for a custom provider's route, as the bean {@code providers-<name>-steps}. */
public final class CustomSteps {
    private final Map<String, String> headers;
    private final @Nullable String idempotencyHeader;

    CustomSteps(Map<String, String> headers, @Nullable String idempotencyHeader) {
        this.headers = headers;
        this.idempotencyHeader = idempotencyHeader;
    }

    /** Commits that the provider may have it. If it may have it already, only an idempotency key makes a repeat safe. */
    public void handOver(@Variable(Submission.VARIABLE) Submission submission) {
        if (submission.inDoubt() && (idempotencyHeader == null || !submission.wanted())) {
            throw Failure.of(
                            Failure.Kind.UNKNOWN_OUTCOME,
                            "An earlier attempt may have arrived. Ask the provider about " + submission.reference()
                                    + ", then mark the fulfilment as arrived or send it again.")
                    .withoutRetry();
        }
        submission.handOver(null);
    }

    /** Makes the body a call for {@code direct:providers.<name>.http}. */
    public Call post(@Body Object payload, @Variable(Submission.VARIABLE) Submission submission) {
        Map<String, String> all = new HashMap<>(headers);
        if (idempotencyHeader != null) {
            all.put(idempotencyHeader, submission.reference());
        }
        return Call.post("", all, payload instanceof String text ? text.getBytes(UTF_8) : payload)
                .carrying(headers.values().stream()
                        .filter(value -> value.length() >= 12)
                        .map(value -> new Secret(value.replaceFirst("^\\w+ ", "")))
                        .toList());
    }

    /** The body is the provider's own reference for it. */
    public void accepted(
            @Body @Nullable String providerReference, @Variable(Submission.VARIABLE) Submission submission) {
        if (providerReference == null || providerReference.isBlank()) {
            throw Failure.of(Failure.Kind.UNKNOWN_OUTCOME, "The provider's answer holds no reference");
        }
        submission.accepted(Facts.accepted(Text.oneLine(providerReference, 200)));
    }
}
