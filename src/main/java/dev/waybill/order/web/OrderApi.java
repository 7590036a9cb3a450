package dev.waybill.order.web;

import dev.waybill.api.Bodies;
import dev.waybill.api.Page;
import dev.waybill.order.Intake;
import dev.waybill.order.OrderFilter;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.OrderQueries.OrderView;
import dev.waybill.order.OrderSummary;
import dev.waybill.outbox.CallLog;
import dev.waybill.outbox.LoggedCall;
import dev.waybill.outbox.OrderRef;
import dev.waybill.partner.Calls;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
class OrderApi {
    static final String ORDER = "/stores/{store}/orders/{id}";

    private final Calls routes;
    private final OrderQueries orders;

    private final CallLog calls;

    OrderApi(Calls routes, OrderQueries orders, CallLog calls) {

        this.calls = calls;
        this.routes = routes;
        this.orders = orders;
    }

    @PutMapping(ORDER)
    ResponseEntity<OrderView> put(@PathVariable String store, @PathVariable String id, HttpServletRequest request)
            throws IOException {
        OrderRef ref = new OrderRef(store, id);
        Intake.Receipt receipt =
                routes.request("direct:intake", new Intake.Posted(ref, Bodies.fields(request)), Intake.Receipt.class);
        return ResponseEntity.status(receipt == Intake.Receipt.NEW ? HttpStatus.CREATED : HttpStatus.OK)
                .body(orders.get(ref));
    }

    @GetMapping(ORDER)
    OrderView get(@PathVariable String store, @PathVariable String id) {
        return orders.get(new OrderRef(store, id));
    }

    @GetMapping(ORDER + "/calls")
    Page<LoggedCall> calls(@PathVariable String store, @PathVariable String id) {
        return new Page<>(calls.of(new OrderRef(store, id)), null);
    }

    @GetMapping("/orders")
    Page<OrderSummary> search(
            @RequestParam(defaultValue = "") String status,
            @RequestParam(defaultValue = "") String q,
            @RequestParam(defaultValue = "") String store,
            @RequestParam(defaultValue = "") String provider,
            @RequestParam @Nullable Long cursor,
            @RequestParam @Nullable Integer limit) {
        return orders.find(new OrderFilter(q, true, status, store, provider), Page.Request.of(cursor, limit));
    }
}
