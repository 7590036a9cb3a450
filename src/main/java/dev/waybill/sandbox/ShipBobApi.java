package dev.waybill.sandbox;

import dev.waybill.sandbox.ShipBobFaults.Target;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** ShipBob's order operations, and the way to its others. */
final class ShipBobApi {
    private static final String CHANNEL_HEADER = "shipbob_channel_id";
    private static final Pattern READ = Pattern.compile("GET /2026-01/order/(\\d{1,10})");
    private static final Pattern CANCEL = Pattern.compile("POST /2026-01/order/(\\d{1,10}):cancel");

    private final Warehouse warehouse;
    private final ShipBobShelves shelves;
    private final ShipBobAccount account;
    private final ShipBobShipments shipments;
    private final ShipBobFaults faults;

    ShipBobApi(Warehouse warehouse, ShipBobShelves shelves, ShipBobAccount account, ShipBobFaults faults) {
        this.account = account;
        shipments = new ShipBobShipments(warehouse, faults);
        this.shelves = shelves;
        this.warehouse = warehouse;
        this.faults = faults;
    }

    Reply handle(Request request) {
        String channelId = request.header(CHANNEL_HEADER);
        Optional<Channel> channel = channelId.isEmpty() ? Optional.of(Channel.TOKEN) : Channel.withId(channelId);
        boolean writing = request.method().equals("POST");
        if (channel.isEmpty() || (writing && !channel.get().writable())) {
            return Reply.empty(403);
        }
        if (writing && !request.body().isEmpty() && !isJson(request)) {
            return ShipBobErrors.invalid(400, "Content-Type", "The body must be application/json.");
        }
        return account.handle(request)
                .or(() -> shipments.handle(request))
                .orElseGet(() -> route(request, channel.get()));
    }

    private Reply route(Request request, Channel channel) {
        String line = request.method() + " " + request.path();
        Matcher read = READ.matcher(line);
        if (read.matches()) {
            return read(Long.parseLong(read.group(1)), channel);
        }
        Matcher cancel = CANCEL.matcher(line);
        if (cancel.matches()) {
            return cancel(Long.parseLong(cancel.group(1)));
        }
        return switch (line) {
            case "GET /2026-01/order" -> faults.around(Target.LIST, () -> list(request, channel));
            case "POST /2026-01/order" -> {
                OrderForm form = new OrderForm(Json.parse(request.body()));
                yield faults.around(Target.create(form.orderNumber()), () -> create(request, form));
            }
            default -> shelves.handle(request);
        };
    }

    private Reply create(Request request, OrderForm form) {
        if (request.header(CHANNEL_HEADER).isEmpty()) {
            return ShipBobErrors.invalid(400, CHANNEL_HEADER, "The shipbob_channel_id header is required.");
        }
        Map<String, String> problems = form.problems();
        if (!problems.isEmpty()) {
            return ShipBobErrors.invalid(400, problems);
        }
        try {
            return Reply.json(201, warehouse.accept(form));
        } catch (Warehouse.Refusal refusal) {
            return ShipBobErrors.invalid(422, refusal.field, refusal.reason);
        }
    }

    private Reply read(long orderId, Channel channel) {
        return warehouse
                .find(orderId)
                .filter(order -> channel.writable())
                .map(order -> Reply.json(200, order))
                .orElse(Reply.empty(404));
    }

    private Reply list(Request request, Channel channel) {
        OrderQuery query;
        try {
            query = OrderQuery.parse(request.parameters());
        } catch (IllegalArgumentException e) {
            return ShipBobErrors.invalid(400, "query", String.valueOf(e.getMessage()));
        }
        // Every order belongs to the one writable channel.
        Warehouse.Page page = warehouse.list(order -> channel.writable() && query.matches(order), query);
        return Reply.json(200, page.orders())
                .with("total-count", page.total())
                .with("total-pages", (page.total() + query.limit() - 1) / query.limit());
    }

    private Reply cancel(long orderId) {
        return warehouse
                .find(orderId)
                .map(order -> Target.cancel(Json.text(order.path("order_number"))))
                .map(target -> faults.around(target, () -> Reply.json(200, warehouse.cancel(orderId))))
                .orElse(Reply.empty(404));
    }

    private static boolean isJson(Request request) {
        return request.header("content-type").matches("(?i)application/json\\s*(;.*)?");
    }
}
