package dev.waybill.sandbox;

import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** ShipBob's changes to shipments. Each answers 200 even when it fails. The two about holds follow its online reference. */
final class ShipBobShipments {
    private static final Pattern ADDRESS = Pattern.compile("PUT /2026-01/shipment/(\\d{1,10}):updateAddress");

    private final Warehouse warehouse;
    private final ShipBobFaults faults;

    ShipBobShipments(Warehouse warehouse, ShipBobFaults faults) {
        this.warehouse = warehouse;
        this.faults = faults;
    }

    /** Empty for any other call. */
    Optional<Reply> handle(Request request) {
        Matcher address = ADDRESS.matcher(request.line());
        Supplier<Reply> operation = address.matches()
                ? () -> readdress(Long.parseLong(address.group(1)), request.json())
                : switch (request.line()) {
                    case "POST /2026-01/shipment:bulkPlaceOnHold" -> () -> each(request.json(), this::hold);
                    case "POST /2026-01/shipment:bulkReleaseHold" -> () -> each(request.json(), this::release);
                    default -> null;
                };
        return Optional.ofNullable(operation).map(found -> faults.around(ShipBobFaults.Target.CHANGE, found));
    }

    private Reply readdress(long id, JsonNode sent) {
        if (Json.text(sent.path("street_address1")).isEmpty()
                || Json.text(sent.path("city")).isEmpty()) {
            return ShipBobErrors.invalid(400, "address", "street_address1 and city are required.");
        }
        ObjectNode recipient = Json.object().put("name", Json.text(sent.path("recipient_name")));
        ObjectNode address = recipient.putObject("address");
        Map.of(
                        "address1", "street_address1",
                        "address2", "street_address2",
                        "company_name", "company_name",
                        "city", "city",
                        "state", "state",
                        "zip_code", "zip_code",
                        "country", "country_code")
                .forEach((field, from) -> address.put(field, Json.text(sent.path(from))));
        return Reply.json(200, result(id, warehouse.changeUnpicked(id, (shipment, now) -> {
            shipment.recipient = recipient;
            if (shipment.state(now) == ShipmentState.INVALID_ADDRESS) {
                shipment.move(ShipmentState.PROCESSING, now);
            }
        })));
    }

    private boolean hold(long id) {
        return warehouse.changeUnpicked(id, (shipment, now) -> shipment.move(ShipmentState.MANUAL_HOLD, now));
    }

    /** With nothing to release it succeeds all the same. */
    private boolean release(long id) {
        warehouse.changeUnpicked(id, (shipment, now) -> {
            if (shipment.state(now) == ShipmentState.MANUAL_HOLD) {
                shipment.move(ShipmentState.PROCESSING, now);
            }
        });
        return warehouse.findShipment(id).isPresent();
    }

    private static Reply each(JsonNode sent, LongPredicate change) {
        if (sent.path("shipment_ids").isEmpty()) {
            return ShipBobErrors.invalid(400, "shipment_ids", "At least one id is required.");
        }
        ObjectNode reply = Json.object();
        ArrayNode results = reply.putArray("results");
        int done = 0;
        for (JsonNode id : sent.path("shipment_ids")) {
            boolean changed = change.test(id.asLong(0));
            results.add(result(id.asLong(0), changed));
            done += changed ? 1 : 0;
        }
        reply.putObject("summary")
                .put("total", results.size())
                .put("successful", done)
                .put("failed", results.size() - done);
        return Reply.json(200, reply);
    }

    private static JsonNode result(long id, boolean changed) {
        ObjectNode result = Json.object().put("id", id).put("is_success", changed);
        if (!changed) {
            result.putObject("error").put("code", "CONFLICT").put("message", "The shipment has already been picked.");
        }
        return result;
    }
}
