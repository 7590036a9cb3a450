package dev.waybill.cli;

import static dev.waybill.json.Json.text;
import static java.util.stream.Collectors.joining;

import dev.waybill.config.ConfigurationException;
import dev.waybill.partner.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;

@CommandLine.Command(
        name = "orders",
        description = "Look at orders in a running service.",
        subcommands = Orders.Show.class)
public final class Orders implements Subcommand {
    @Override
    public Integer call() {
        throw new ConfigurationException("Say what to do: waybill orders show ORDER");
    }

    @CommandLine.Command(name = "show", description = "Show an order's lines, fulfilments, parcels and timeline.")
    static final class Show implements Callable<Integer> {
        @CommandLine.Mixin
        Remote service = new Remote();

        @CommandLine.Mixin
        Output output = new Output();

        @CommandLine.Parameters(paramLabel = "ORDER", description = "Its number or id.")
        String wanted = "";

        @CommandLine.Option(names = "--store", description = "Needed only if several stores have that number.")
        String store = "";

        @Override
        public Integer call() {
            List<JsonNode> found = service.call(
                            "GET", "/orders?limit=1000&q=" + Call.encode(wanted) + "&store=" + Call.encode(store))
                    .path("items")
                    .valueStream()
                    .filter(order -> text(order, "id").equals(wanted)
                            || text(order, "number").replace("#", "").equalsIgnoreCase(wanted.replace("#", "")))
                    .toList();
            if (found.size() != 1) {
                throw new CommandFailed(
                        CommandFailed.REFUSED,
                        found.isEmpty()
                                ? "There is no order " + wanted
                                : "Several orders have that number. Give --store, or an id: "
                                        + found.stream()
                                                .map(order -> text(order, "store") + "/" + text(order, "id"))
                                                .toList());
            }
            JsonNode order = service.call(
                    "GET",
                    "/stores/" + text(found.get(0), "store") + "/orders/" + Call.encode(text(found.get(0), "id")));
            output.print(order, describe(order).stream());
            return 0;
        }

        private static List<String> describe(JsonNode order) {
            List<String> lines = new ArrayList<>(List.of("Order " + text(order, "number") + " from "
                    + text(order, "store") + " is " + text(order, "status")));
            order.path("lines")
                    .forEach(line -> lines.add("  " + line.path("quantity") + " x " + text(line, "sku") + ": "
                            + line.path("units")
                                    .propertyStream()
                                    .filter(place -> place.getValue().asInt() > 0)
                                    .map(place -> place.getValue() + " "
                                            + place.getKey().replace("atProvider", "at provider"))
                                    .collect(joining(", "))));
            for (JsonNode part : order.path("fulfilments")) {
                lines.add("  " + text(part, "provider") + ": " + text(part, "status") + ", "
                        + part.path("lines")
                                .valueStream()
                                .map(line -> line.path("quantity") + " x " + text(line, "sku"))
                                .collect(joining(", "))
                        + (part.hasNonNull("reason") ? " (" + text(part, "reason") + ")" : ""));
                part.path("shipments")
                        .forEach(parcel -> lines.add(("    " + text(parcel, "status") + " " + text(parcel, "carrier")
                                        + " " + text(parcel, "trackingNumber"))
                                .stripTrailing()));
            }
            order.path("pending")
                    .forEach(work -> lines.add("  next: " + text(work, "kind") + " "
                            + work.path("nextAttemptAt").asString("") + " " + text(work, "lastError")));
            lines.add("");
            order.path("timeline")
                    .forEach(event -> lines.add("%.19s  %-26s %s"
                            .formatted(text(event, "at"), text(event, "type"), text(event, "summary"))));
            return lines;
        }
    }
}
