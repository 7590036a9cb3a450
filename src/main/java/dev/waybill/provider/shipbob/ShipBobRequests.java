package dev.waybill.provider.shipbob;

import dev.waybill.order.Cancellations;
import dev.waybill.order.LookUp;
import dev.waybill.order.Polls;
import dev.waybill.order.Submission;
import dev.waybill.partner.Call;
import java.util.List;
import org.apache.camel.Variable;

/**
 * Builds the calls about orders. A read names no channel, so that it also finds what was sent under an earlier one. If it
 * did not, an order in doubt would be sent to the new channel as well.
 */
public final class ShipBobRequests {
    private final ShipBobSettings settings;
    private final ShipBobChannel channel;
    private final ShipBobSales sales;

    ShipBobRequests(ShipBobSettings settings, ShipBobChannel channel, ShipBobSales sales) {
        this.sales = sales;
        this.settings = settings;
        this.channel = channel;
    }

    public Call listChannels() {
        return Call.get(settings.path("/channel?RecordsPerPage=" + ShipBobPages.SIZE));
    }

    public Call createOrder(@Variable(Submission.VARIABLE) Submission submission) {
        NewOrder order = new OrderFields(settings, submission::remark)
                .of(submission.reference(), submission.order(), sales.of(submission));
        return Call.post(settings.path("/order"), channel.header(), order).expecting(422);
    }

    public Call findByReference(@Variable(Submission.VARIABLE) Submission submission) {
        return withReference(submission.reference());
    }

    public Call readLookedUp(@Variable(LookUp.VARIABLE) LookUp lookUp) {
        return Call.get(settings.path("/order/" + lookUp.providerReference())).expecting(404);
    }

    public Call findLookedUp(@Variable(LookUp.VARIABLE) LookUp lookUp) {
        return withReference(lookUp.reference());
    }

    private Call withReference(String reference) {
        return Call.get(settings.path("/order?ReferenceIds=" + reference));
    }

    public Call readBatch(@Variable(Polls.Batch.VARIABLE) Polls.Batch batch) {
        return read(batch.providerReferences());
    }

    public Call cancelOrder(@Variable(Cancellations.Request.VARIABLE) Cancellations.Request request) {
        return Call.post(settings.path("/order/" + request.providerReference() + ":cancel"), channel.header(), null)
                .repeatable()
                .expecting(400, 422);
    }

    public Call readCancelled(@Variable(Cancellations.Request.VARIABLE) Cancellations.Request request) {
        return read(List.of(request.providerReference()));
    }

    /** The limit is ShipBob's largest page, which holds a whole batch. */
    private Call read(List<String> ids) {
        return Call.get(settings.path("/order?IDs=" + String.join(",", ids) + "&Limit=" + ShipBobPages.SIZE));
    }
}
