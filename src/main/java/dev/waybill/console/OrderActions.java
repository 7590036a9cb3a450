package dev.waybill.console;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.api.ApiException;
import dev.waybill.api.Bodies;
import dev.waybill.api.Fields;
import dev.waybill.json.Json;
import dev.waybill.order.FulfilmentCommands;
import dev.waybill.order.FulfilmentView;
import dev.waybill.order.ManualShipment;
import dev.waybill.order.OrderCommands;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.Status;
import dev.waybill.outbox.OrderRef;
import dev.waybill.text.Text;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import tools.jackson.databind.node.ObjectNode;

@Controller
@RequestMapping(path = "/console/order", method = RequestMethod.POST)
class OrderActions {
    /** A submitted form. */
    private record Form(HttpServletRequest request) {
        String text(String name) {
            return requireNonNullElse(request.getParameter(name), "").strip();
        }

        OrderRef order() {
            return new OrderRef(text("store"), text("id"));
        }

        String by() {
            return request.getUserPrincipal().getName();
        }

        @Nullable
        String reason() {
            return text("reason").isEmpty() ? null : Text.oneLine(text("reason"), 500);
        }

        FulfilmentCommands.Target target() {
            return new FulfilmentCommands.Target(order(), text("fulfilment"), by());
        }

        /** Read as the API reads its JSON. */
        Fields fields() {
            ObjectNode json = Json.MAPPER.createObjectNode();
            request.getParameterMap().forEach((name, values) -> json.put(name, values[0]));
            return Bodies.fields(json);
        }
    }

    private final OrderCommands orders;
    private final FulfilmentCommands fulfilments;
    private final OrderQueries queries;

    OrderActions(OrderCommands orders, FulfilmentCommands fulfilments, OrderQueries queries) {
        this.orders = orders;
        this.fulfilments = fulfilments;
        this.queries = queries;
    }

    @PostMapping("/{action}")
    String act(@PathVariable String action, HttpServletRequest request) {
        Form form = new Form(request);
        switch (action) {
            case "hold" -> orders.hold(form.order(), form.by(), form.reason());
            case "release" -> orders.release(form.order(), form.by());
            case "cancel" -> orders.cancel(form.order(), form.by(), form.reason());
            case "retry" -> orders.retryNow(form.order(), form.by());
            case "address" -> orders.correctAddress(form.order(), form.by(), form.fields());
            case "reroute" -> fulfilments.reroute(form.target(), form.text("provider"));
            case "shipment" -> fulfilments.addShipment(form.target(), ManualShipment.read(form.fields()));
            case "confirm-cancellation" -> fulfilments.confirmCancellation(form.target());
            case "arrived" ->
                fulfilments.arrived(
                        inDoubt(form),
                        form.text("providerReference").isEmpty()
                                ? "confirmed by " + form.by()
                                : Text.oneLine(form.text("providerReference"), 200));
            case "send-again" -> fulfilments.sendAgain(inDoubt(form));
            default -> throw ApiException.notFound("There is no such action.");
        }
        OrderQueries.OrderView order = queries.get(form.order());
        return Frame.done(
                request,
                "Done. Order " + order.number() + " is now "
                        + order.status().word().replace('_', ' ') + ".");
    }

    /** A dead letter names the provider, and not the fulfilment. */
    private FulfilmentCommands.Target inDoubt(Form form) {
        List<FulfilmentView> failed = queries.get(form.order()).fulfilments().stream()
                .filter(fulfilment -> fulfilment.provider().equals(form.text("provider"))
                        && Set.of(Status.FAILED, Status.CANCELLING).contains(fulfilment.status())
                        && fulfilment.providerReference() == null)
                .toList();
        if (failed.size() != 1) {
            throw ApiException.conflict("The order has " + failed.size() + " failed fulfilments for "
                    + form.text("provider") + "; use the API to name the one that is meant.");
        }
        return new FulfilmentCommands.Target(form.order(), failed.get(0).id(), form.by());
    }
}
