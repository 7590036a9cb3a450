package dev.waybill.order.web;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.access.ApiKeys;
import dev.waybill.api.Bodies;
import dev.waybill.api.Fields;
import dev.waybill.order.FulfilmentCommands;
import dev.waybill.order.ManualShipment;
import dev.waybill.order.OrderCommands;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.OrderQueries.OrderView;
import dev.waybill.order.Refund;
import dev.waybill.outbox.OrderRef;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Each command answers with the order as it then stands. */
@RestController
@RequestMapping("/api/v1" + OrderApi.ORDER)
class CommandApi {
    private static final String FULFILMENT = "/fulfilments/{fulfilment}";

    /** A command's order, caller and body. */
    record Command(OrderRef order, String by, Fields body) {
        @Nullable
        String reason() {
            String reason = body.text("reason", 500);
            body.verify();
            return reason;
        }

        String required(String field) {
            String text = body.requiredText(field, 200);
            body.verify();
            return text;
        }

        FulfilmentCommands.Target on(String fulfilment) {
            return new FulfilmentCommands.Target(order, fulfilment, by);
        }
    }

    private final OrderCommands orders;
    private final FulfilmentCommands fulfilments;
    private final OrderQueries queries;

    CommandApi(OrderCommands orders, FulfilmentCommands fulfilments, OrderQueries queries) {
        this.orders = orders;
        this.fulfilments = fulfilments;
        this.queries = queries;
    }

    @ModelAttribute(binding = false)
    Command command(
            @PathVariable String store,
            @PathVariable String id,
            @RequestAttribute(ApiKeys.CALLER) String caller,
            HttpServletRequest request)
            throws IOException {
        return new Command(new OrderRef(store, id), caller, Bodies.fields(request));
    }

    @PostMapping("/cancel")
    OrderView cancel(Command command) {
        orders.cancel(command.order, command.by, command.reason());
        return queries.get(command.order);
    }

    @PostMapping("/hold")
    OrderView hold(Command command) {
        orders.hold(command.order, command.by, command.reason());
        return queries.get(command.order);
    }

    @PostMapping("/release")
    OrderView release(Command command) {
        orders.release(command.order, command.by);
        return queries.get(command.order);
    }

    @PostMapping("/retry")
    OrderView retry(Command command) {
        orders.retryNow(command.order, command.by);
        return queries.get(command.order);
    }

    @PutMapping("/address")
    OrderView correctAddress(Command command) {
        orders.correctAddress(command.order, command.by, command.body);
        return queries.get(command.order);
    }

    @PostMapping("/refunds")
    ResponseEntity<OrderView> refund(
            Command command, @RequestHeader(name = "Idempotency-Key", defaultValue = "") String header) {
        Refund.Request request = readRefund(command.body);
        String key = requireNonNullElse(command.body.text("idempotencyKey", 200), header.strip());
        command.body.expect("idempotencyKey", !key.isEmpty(), "is required, here or as the Idempotency-Key header");
        command.body.verify();
        boolean isNew = orders.refund(command.order, command.by, key, request);
        return ResponseEntity.status(isNew ? HttpStatus.CREATED : HttpStatus.OK).body(queries.get(command.order));
    }

    private static Refund.Request readRefund(Fields body) {
        List<Refund.Part> lines = new ArrayList<>();
        for (Fields line : body.objects("lines", 1000)) {
            line.expect("id", line.has("id") || line.has("sku"), "or sku is required");
            lines.add(new Refund.Part(
                    line.text("id", 200),
                    line.text("sku", 200),
                    line.quantity("quantity"),
                    line.optionalFlag("shipped")));
        }
        Refund.Request request = new Refund.Request(body.flag("full"), lines, body.money("amount"));
        BigDecimal amount = request.amount();
        body.expect("amount", amount == null || amount.signum() >= 0, "must not be negative");
        body.expect(
                "full",
                request.full() || body.has("amount") || !lines.isEmpty(),
                "must be true unless lines or an amount is given");
        return request;
    }

    @PostMapping(FULFILMENT + "/reroute")
    OrderView reroute(Command command, @PathVariable String fulfilment) {
        fulfilments.reroute(command.on(fulfilment), command.required("provider"));
        return queries.get(command.order);
    }

    @PostMapping(FULFILMENT + "/shipments")
    OrderView addShipment(Command command, @PathVariable String fulfilment) {
        fulfilments.addShipment(command.on(fulfilment), ManualShipment.read(command.body));
        return queries.get(command.order);
    }

    @PostMapping(FULFILMENT + "/confirm-cancellation")
    OrderView confirmCancellation(Command command, @PathVariable String fulfilment) {
        fulfilments.confirmCancellation(command.on(fulfilment));
        return queries.get(command.order);
    }

    @PostMapping(FULFILMENT + "/arrived")
    OrderView arrived(Command command, @PathVariable String fulfilment) {
        fulfilments.arrived(command.on(fulfilment), command.required("providerReference"));
        return queries.get(command.order);
    }

    @PostMapping(FULFILMENT + "/send-again")
    OrderView sendAgain(Command command, @PathVariable String fulfilment) {
        fulfilments.sendAgain(command.on(fulfilment));
        return queries.get(command.order);
    }
}
