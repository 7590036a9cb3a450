package dev.waybill.provider.shipbob;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.waybill.json.Json;
import dev.waybill.order.InPlaceChange;
import dev.waybill.order.Order;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.text.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Holds, releases and readdresses shipments. A 200 can carry a failure, so only an explicit success counts. The two calls
 * about holds are not in the spec file, and their replies are read like those of the bulk call that is.
 */
public final class ShipBobChanges {
    private static final String PROGRESS = "progress";

    /** Whether an omitted field is cleared is not stated, so one that the address no longer has is sent empty. */
    @NewOrder.Wire
    record NewAddress(
            String recipientName,
            String companyName,
            String streetAddress1,
            String streetAddress2,
            String city,
            String state,
            String zipCode,
            String countryCode,
            @Nullable String email,
            @Nullable String phoneNumber) {}

    @NewOrder.Wire
    record Shipments(List<Long> shipmentIds) {}

    /** The calls that one change has left. It stops at the first refusal. */
    public static final class Progress {
        private final InPlaceChange change;
        private final Deque<Call> calls;
        private boolean changedSome;
        private @Nullable String refusal;

        private Progress(InPlaceChange change, List<Call> calls, boolean changedSome) {
            this.change = change;
            this.calls = new ArrayDeque<>(calls);
            this.changedSome = changedSome;
        }

        public boolean hasMore() {
            return refusal == null && !calls.isEmpty();
        }
    }

    private final ShipBobSettings settings;
    private final ShipBobChannel channel;

    ShipBobChanges(ShipBobSettings settings, ShipBobChannel channel) {
        this.settings = settings;
        this.channel = channel;
    }

    /** @param earlier set if this is a redelivery, after calls that may have had their effect */
    public Progress start(
            @Variable(InPlaceChange.VARIABLE) InPlaceChange change, @Variable(PROGRESS) @Nullable Object earlier) {
        // Staff may have recorded a parcel of their own.
        List<Long> ids = change.parcels().stream()
                .filter(id -> id.matches("\\d{1,18}"))
                .map(Long::valueOf)
                .toList();
        List<Call> calls = switch (change.kind()) {
            case ADDRESS ->
                ids.stream()
                        .map(id -> refusable(
                                call(Call.Method.PUT, "/shipment/" + id + ":updateAddress", address(change.order()))))
                        .toList();
            case HOLD -> List.of(refusable(call(Call.Method.POST, "/shipment:bulkPlaceOnHold", new Shipments(ids))));
            case RELEASE -> List.of(call(Call.Method.POST, "/shipment:bulkReleaseHold", new Shipments(ids)));
        };
        Progress progress = new Progress(change, ids.isEmpty() ? List.of() : calls, earlier != null);
        if (ids.size() < change.parcels().size()) {
            progress.refusal = "a parcel has no id of ShipBob's";
        }
        return progress;
    }

    private Call call(Call.Method method, String path, Object payload) {
        return Call.of(method, settings.path(path), channel.header(), payload).repeatable();
    }

    /** A token that lacks the scope, or an account that lacks the endpoint, is an answer and no fault. */
    private static Call refusable(Call call) {
        return call.expecting(400, 401, 403, 404, 405, 409, 422, 501);
    }

    private NewAddress address(Order order) {
        NewOrder.Recipient to = new OrderFields(settings, remark -> {}).recipient(order);
        NewOrder.Place place = to.address();
        return new NewAddress(
                to.name(),
                requireNonNullElse(place.companyName(), ""),
                place.address1(),
                requireNonNullElse(place.address2(), ""),
                place.city(),
                requireNonNullElse(place.state(), ""),
                requireNonNullElse(place.zipCode(), ""),
                place.country(),
                to.email(),
                to.phoneNumber());
    }

    public Call next(@Variable(PROGRESS) Progress progress) {
        return progress.calls.remove();
    }

    public void note(@Body Reply reply, @Variable(PROGRESS) Progress progress) {
        if (reply.status() >= 400) {
            progress.refusal = switch (reply.status()) {
                case 401, 403 -> "the token is not allowed to";
                case 404, 405, 501 -> "ShipBob does not offer that call, or does not know the shipment";
                default -> "ShipBob answered " + reply.status() + ": " + reply.message();
            };
            return;
        }
        List<JsonNode> results = progress.change.kind() == InPlaceChange.Kind.ADDRESS
                ? List.of(reply.json())
                : resultsFor(progress.change.parcels(), reply.json());
        progress.changedSome |= results.stream().anyMatch(ShipBobChanges::isSuccess);
        String failures = results.stream()
                .filter(result -> !isSuccess(result))
                .map(result -> requireNonNullElse(
                        ShipBobFacts.firstText(result.path("error"), "message", "code"), "ShipBob did not confirm it"))
                .distinct()
                .collect(joining("; "));
        progress.refusal = failures.isEmpty() ? null : Text.oneLine(failures, 300);
    }

    /** One for each shipment. The list can be null, and then only a summary that counts them all is a success. */
    private static List<JsonNode> resultsFor(List<String> ids, JsonNode reply) {
        if (reply.path("results").isEmpty() && reply.at("/summary/successful").asInt(0) == ids.size()) {
            return List.of();
        }
        return ids.stream()
                .map(id -> reply.path("results")
                        .valueStream()
                        .filter(result -> id.equals(ShipBobFacts.firstText(result, "id", "shipment_id")))
                        .findFirst()
                        .orElse(Json.MAPPER.missingNode()))
                .toList();
    }

    private static boolean isSuccess(JsonNode result) {
        return result.path("is_success").asBoolean(false);
    }

    public InPlaceChange.Answer answer(@Variable(PROGRESS) Progress progress) {
        return new InPlaceChange.Answer(progress.refusal, progress.changedSome);
    }
}
