package dev.waybill.provider.threeplguys;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.Address;
import dev.waybill.order.Cancellations;
import dev.waybill.order.LookUp;
import dev.waybill.order.Order;
import dev.waybill.order.Polls;
import dev.waybill.order.Submission;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.text.Text;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/**
 * Builds each call to 3PLGuys.
 *
 * @param country the one that it ships to: its order has no documented field for another
 */
public record ThreePlGuysRequests(String country) {
    static final int PAGE = 50;

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    record NewOrder(long id, long orderNumber, Place shippingAddress, List<NewLine> lineItems, String note) {}

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    record Place(
            String name,
            @Nullable String company,
            String address1,
            @Nullable String address2,
            String city,
            @Nullable String provinceCode,
            @Nullable String zip,
            @Nullable String phone) {}

    record NewLine(int id, String sku, int quantity) {}

    public Call createOrder(@Variable(Submission.VARIABLE) Submission submission) {
        return order(submission.reference(), submission.order());
    }

    Call order(String reference, Order order) {
        Address to = order.shipTo();
        if (!to.countryCode().equals(country)) {
            throw Failure.refused("3PLGuys' order has no field for the country, so it cannot be told to ship to "
                    + to.countryCode() + ". Reroute it");
        }
        // 3PLGuys knows a repeat by this number. 52 bits stay exact in JavaScript.
        long id = Long.parseLong(Text.digest(reference).substring(0, 13), 16);
        List<NewLine> lines = IntStream.range(0, order.lines().size())
                .mapToObj(at -> new NewLine(
                        at + 1,
                        order.lines().get(at).sku(),
                        order.lines().get(at).quantity()))
                .toList();
        return Call.post(
                "/v0/shopify/orders",
                Map.of(),
                new NewOrder(
                        id,
                        order.number().matches("#?\\d{1,15}")
                                ? Long.parseLong(order.number().replace("#", ""))
                                : id,
                        new Place(
                                to.name(),
                                to.company(),
                                to.addressOne(),
                                to.addressTwo(),
                                to.townCity(),
                                to.regionCode(),
                                to.postalCode(),
                                to.phone()),
                        lines,
                        "Order " + order.number() + ", reference " + reference
                                + (order.notes() == null ? "" : ". " + order.notes())));
    }

    public Call listShipments(int skip) {
        return Call.get("/v0/shipments?take=" + PAGE + "&skip=" + skip);
    }

    public int skipOf(String cursor) {
        return cursor.isEmpty() ? 0 : Integer.parseInt(cursor);
    }

    public Call listStock(int skip) {
        return Call.get("/v0/inventory/products/breakdown?take=" + PAGE + "&skip=" + skip);
    }

    public Call readPolled(@Variable(Polls.Batch.VARIABLE) Polls.Batch batch) {
        return read(batch.providerReferences().get(0)).expecting(404);
    }

    public Call readLookedUp(@Variable(LookUp.VARIABLE) LookUp lookUp) {
        return read(requireNonNull(lookUp.providerReference())).expecting(404);
    }

    public Call readCancelled(@Variable(Cancellations.Request.VARIABLE) Cancellations.Request request) {
        return read(request.providerReference());
    }

    public Call askToCancel(@Variable(Cancellations.Request.VARIABLE) Cancellations.Request request) {
        return Call.post("/v0/shipments/pnp/" + Call.encode(request.providerReference()) + "/cancel", Map.of(), null)
                .repeatable()
                .expecting(400, 409);
    }

    private static Call read(String id) {
        return Call.get("/v0/shipments/" + Call.encode(id));
    }
}
