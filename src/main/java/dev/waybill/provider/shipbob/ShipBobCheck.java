package dev.waybill.provider.shipbob;

import static java.util.stream.Collectors.joining;

import dev.waybill.json.Json;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.provider.Sync;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/**
 * One run of {@code waybill check}. ShipBob takes an order with a wrong setting in silence, so each is compared with the
 * account. A list that the token may not read is no fault: what depends on it is said to be unchecked.
 */
final class ShipBobCheck {
    private final ShipBobSettings settings;
    private final Function<Call, Reply> wholeList;
    private final List<String> faults = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    ShipBobCheck(ShipBobSettings settings, Function<Call, Reply> wholeList) {
        this.settings = settings;
        this.wholeList = wholeList;
    }

    void scopes(Set<String> granted, Sync sync) {
        Map<String, Boolean> needed = new TreeMap<>(Map.of(
                "orders_read", true,
                "inventory_read", sync.stockInterval() != null,
                "products_read", sync.productInterval() != null,
                "products_write", sync.productInterval() != null));
        needed.forEach((scope, isNeeded) -> {
            if (isNeeded && !granted.contains(scope)) {
                faults.add("the token lacks the scope " + scope);
            }
        });
    }

    void shippingMethods() {
        Set<String> named = new TreeSet<>(settings.shippingMethods().values());
        Optional.ofNullable(settings.defaultShippingMethod()).ifPresent(named::add);
        named.removeIf(String::isBlank);
        if (named.isEmpty()) {
            return;
        }
        list("/shipping-method?Limit=" + ShipBobPages.SIZE, "shipping methods").ifPresent(methods -> {
            List<String> active = methods.valueStream()
                    .filter(method -> method.path("active").asBoolean(true))
                    .map(method -> method.path("name").asString(""))
                    .toList();
            named.removeIf(name -> active.stream().anyMatch(name::equalsIgnoreCase));
            named.forEach(name -> faults.add(
                    "ShipBob has no active shipping method '%s', and would ship such orders as Standard (it has %s)"
                            .formatted(name, Text.oneLine(String.join(", ", active), 200))));
        });
    }

    void centre() {
        Integer id = settings.locationId();
        if (id != null) {
            list("/fulfillment-center", "location-id").ifPresent(centres -> require("location-id", id, centres));
        }
    }

    void packaging() {
        Integer requirement = settings.packagingRequirementId();
        Integer material = settings.packagingMaterialTypeId();
        if (requirement == null && material == null) {
            return;
        }
        list("/packaging-requirement", "packaging").ifPresent(all -> {
            if ((requirement == null || require("packaging-requirement-id", requirement, all)) && material != null) {
                ArrayNode materials = Json.MAPPER.createArrayNode();
                all.valueStream()
                        .filter(each -> requirement == null || each.path("id").asInt(0) == requirement)
                        .forEach(each ->
                                each.path("applicable_packaging_material_types").forEach(materials::add));
                if (!materials.isEmpty()) {
                    require("packaging-material-type-id", material, materials);
                }
            }
        });
    }

    void webhooks(ShipBobSubscriptions subscriptions, String url, String provider) {
        Optional<Reply> listed = read(subscriptions.list(), "/items", "webhooks");
        if (listed.isEmpty()) {
            return;
        }
        List<Optional<String>> states = ShipBobSubscriptions.at(url, listed.get()).stream()
                .map(subscriptions::faultOf)
                .toList();
        String advice = ": run `waybill connect " + provider + "`";
        if (states.isEmpty()) {
            notes.add("no webhooks point here" + advice);
        } else if (states.stream().allMatch(Optional::isPresent)) {
            faults.add(states.get(0).orElseThrow() + advice);
        }
    }

    void note(String text) {
        notes.add(text);
    }

    /** @throws Failure naming every fault */
    String verdict(int channel) {
        if (!faults.isEmpty()) {
            throw Failure.refused(String.join("; ", faults));
        }
        return Stream.concat(Stream.of("the token writes to channel " + channel), notes.stream())
                .collect(joining("; "));
    }

    private boolean require(String key, int id, JsonNode choices) {
        boolean isThere =
                choices.valueStream().anyMatch(choice -> choice.path("id").asInt(0) == id);
        if (!isThere) {
            String known = choices.valueStream()
                    .map(choice -> choice.path("id").asString("") + " "
                            + choice.path("name").asString(""))
                    .distinct()
                    .collect(joining(", "));
            faults.add("%s is %d, which is none of ShipBob's (%s)".formatted(key, id, Text.oneLine(known, 200)));
        }
        return isThere;
    }

    private Optional<JsonNode> list(String path, String what) {
        return read(Call.get(settings.path(path)).expecting(401, 403, 404), "", what)
                .map(Reply::json);
    }

    private Optional<Reply> read(Call call, String pointer, String what) {
        String why;
        try {
            Reply reply = wholeList.apply(call);
            if (reply.status() < 400 && reply.json().at(pointer).isArray()) {
                return Optional.of(reply);
            }
            why = "ShipBob answered " + reply.status() + " and no list";
        } catch (Failure failure) {
            why = failure.reason();
        }
        notes.add(what + " not checked (" + why + ")");
        return Optional.empty();
    }
}
