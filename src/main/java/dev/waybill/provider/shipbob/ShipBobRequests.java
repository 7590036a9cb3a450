package dev.waybill.provider.shipbob;

import dev.waybill.order.Cancellations;
import dev.waybill.order.LookUp;
import dev.waybill.order.Polls;
import dev.waybill.order.Submission;
import dev.waybill.partner.Call;
import java.util.List;
import java.util.Map;
import org.apache.camel.Variable;

/** Builds each call to ShipBob. */
public final class ShipBobRequests {
    private final ShipBobSettings settings;
    private final ShipBobChannel channel;

    ShipBobRequests(ShipBobSettings settings, ShipBobChannel channel) {
        this.settings = settings;
        this.channel = channel;
    }

    public Call listChannels() {
        return Call.get(settings.path("/channel"), Map.of());
    }

    public Call createOrder(@Variable(Submission.VARIABLE) Submission submission) {
        return Call.post(
                        settings.path("/order"),
                        headers(),
                        NewOrder.of(submission.reference(), submission.order(), settings))
                .expecting(422);
    }

    public Call findByReference(@Variable(Submission.VARIABLE) Submission submission) {
        return withReference(submission.reference());
    }

    public Call readLookedUp(@Variable(LookUp.VARIABLE) LookUp lookUp) {
        return Call.get(settings.path("/order/" + lookUp.providerReference()), headers())
                .expecting(404);
    }

    public Call findLookedUp(@Variable(LookUp.VARIABLE) LookUp lookUp) {
        return withReference(lookUp.reference());
    }

    private Call withReference(String reference) {
        return Call.get(settings.path("/order?ReferenceIds=" + reference), headers());
    }

    public Call readBatch(@Variable(Polls.Batch.VARIABLE) Polls.Batch batch) {
        return read(batch.providerReferences());
    }

    public Call cancelOrder(@Variable(Cancellations.Request.VARIABLE) Cancellations.Request request) {
        return Call.post(settings.path("/order/" + request.providerReference() + ":cancel"), headers(), null)
                .repeatable()
                .expecting(400, 422);
    }

    public Call readCancelled(@Variable(Cancellations.Request.VARIABLE) Cancellations.Request request) {
        return read(List.of(request.providerReference()));
    }

    /** The limit is ShipBob's largest page, which holds a whole batch. */
    private Call read(List<String> ids) {
        return Call.get(settings.path("/order?IDs=" + String.join(",", ids) + "&Limit=250"), headers());
    }

    private Map<String, String> headers() {
        return Map.of("shipbob_channel_id", Integer.toString(channel.id()));
    }
}
