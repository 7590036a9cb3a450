package dev.waybill.store.merchello;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.access.ApiKeys;
import dev.waybill.api.ApiException;
import dev.waybill.api.Bodies;
import dev.waybill.api.Fields;
import dev.waybill.json.Json;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.order.OrderCommands;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.Refund;
import dev.waybill.order.Standing;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.partner.Calls;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.Item;
import dev.waybill.storage.Database;
import dev.waybill.store.Store;
import dev.waybill.store.Stores;
import dev.waybill.text.Text;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** Gives money back for units that cannot be fulfilled, when an operator asks. */
@RestController
@RequestMapping("/api/v1/stores/{store}/orders/{id}/store-refund")
class RefundApi {
    /** @param possible whether the payment provider can refund this much */
    record Preview(List<Item> lines, BigDecimal amount, BigDecimal refundable, String currency, boolean possible) {}

    private final Stores stores;
    private final OrderQueries orders;
    private final OrderCommands commands;
    private final Calls routes;
    private final Database database;
    private final Outbox outbox;

    RefundApi(
            Stores stores,
            OrderQueries orders,
            OrderCommands commands,
            Calls routes,
            Database database,
            Outbox outbox) {
        this.stores = stores;
        this.orders = orders;
        this.commands = commands;
        this.routes = routes;
        this.database = database;
        this.outbox = outbox;
    }

    @PostMapping("/preview")
    Preview preview(@PathVariable String store, @PathVariable String id, HttpServletRequest request)
            throws IOException {
        Order stuck = unfulfillable(new OrderRef(store, id));
        BigDecimal amount = amount(Bodies.fields(request), stuck.total());
        try {
            JsonNode preview = askForPreview(new OrderRef(store, id), amount);
            BigDecimal refundable = preview.path("refundableAmount").asDecimal(BigDecimal.ZERO);
            boolean possible = preview.path("supportsRefund").asBoolean(false)
                    && (preview.path("supportsPartialRefund").asBoolean(false) || amount.compareTo(refundable) == 0);
            return new Preview(
                    Line.items(stuck.lines()), amount, refundable, Json.text(preview, "currencyCode"), possible);
        } catch (Failure failure) {
            throw new ApiException(
                    failure.kind() == Failure.Kind.REFUSED ? HttpStatus.CONFLICT : HttpStatus.BAD_GATEWAY,
                    failure.reason());
        }
    }

    /** The units stop being wanted in the same transaction, so a second request finds nothing to refund. */
    @PostMapping
    ResponseEntity<OrderQueries.OrderView> refund(
            @PathVariable String store,
            @PathVariable String id,
            @RequestAttribute(ApiKeys.CALLER) String caller,
            HttpServletRequest request)
            throws IOException {
        OrderRef ref = new OrderRef(store, id);
        Fields body = Bodies.fields(request);
        body.require("amount");
        String reason = requireNonNullElse(body.text("reason", 500), "Could not be fulfilled");
        BigDecimal amount = amount(body, BigDecimal.ONE);
        refuseIfImpossible(ref, amount);
        String key = Text.newId();
        database.write(() -> {
            ref.lock(database);
            commands.refund(
                    ref,
                    caller,
                    key,
                    new Refund.Request(
                            false,
                            unfulfillable(ref).lines().stream()
                                    .map(line -> new Refund.Part(line.id(), null, line.quantity()))
                                    .toList(),
                            amount));
            outbox.add(new Work(
                    "refund/" + key,
                    Store.laneOf(store),
                    "refund",
                    ref,
                    Json.write(new MerchelloRefunds.Wish(id, amount, "[Waybill " + key + "]", reason)),
                    Work.Sequencing.FREE));
        });
        return ResponseEntity.accepted().body(orders.get(ref));
    }

    /** Before any unit is given up. If the store is only down, the refund is queued all the same. */
    private void refuseIfImpossible(OrderRef ref, BigDecimal amount) {
        unfulfillable(ref);
        try {
            askForPreview(ref, amount);
        } catch (Failure failure) {
            if (failure.kind() == Failure.Kind.REFUSED) {
                throw ApiException.conflict(failure.reason());
            }
        }
    }

    private JsonNode askForPreview(OrderRef ref, BigDecimal amount) {
        return routes.request(
                        "direct:" + Store.laneOf(ref.store()) + ".preview-refund",
                        new MerchelloRefunds.Wish(ref.id(), amount, "", ""),
                        Reply.class)
                .json();
    }

    /** Merchello takes zero to mean everything. */
    private static BigDecimal amount(Fields body, BigDecimal otherwise) {
        BigDecimal amount = requireNonNullElse(body.money("amount"), otherwise);
        body.expect("amount", amount.signum() > 0, "must be more than 0");
        body.verify();
        return amount;
    }

    private Order unfulfillable(OrderRef ref) {
        if (!(stores.get(ref.store()).connector() instanceof Merchello.Site site) || !site.refunds()) {
            throw ApiException.conflict("Only a Merchello store with refunds: true can be asked for a refund.");
        }
        Standing order = orders.standing(ref)
                .orElseThrow(
                        () -> ApiException.notFound("Store '" + ref.store() + "' has no order '" + ref.id() + "'."));
        if (order.unfulfillable().isEmpty()) {
            throw ApiException.conflict("The order has no units that cannot be fulfilled.");
        }
        return order.placed().withLines(order.unfulfillable());
    }
}
