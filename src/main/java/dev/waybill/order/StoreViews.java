package dev.waybill.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.shipment.Item;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts an order's fulfilments in the store's own lines. A bundle has shipped when all its parts have. */
final class StoreViews {
    private record Placed(Fulfilment fulfilment, Parcel parcel) {}

    private record Piece(String sku, Part part) {}

    private final Docket docket;
    private final Map<Piece, Long> left = new HashMap<>();
    private final Map<String, Long> bundlesReported = new HashMap<>();
    private final Tally unreported;

    private StoreViews(Docket docket) {
        this.docket = docket;
        unreported = new Tally(docket.order().physicalLines());
    }

    static List<FulfilmentView> of(Docket docket) {
        List<FulfilmentView> views =
                docket.fulfilments.stream().map(FulfilmentView::of).toList();
        boolean translated = docket.fulfilments.stream()
                .flatMap(fulfilment -> fulfilment.contents().lines().stream())
                .anyMatch(line -> line.origin() != null);
        return translated ? new StoreViews(docket).translate(views) : views;
    }

    private List<FulfilmentView> translate(List<FulfilmentView> views) {
        Map<Placed, List<Item>> contents = new HashMap<>();
        views.stream()
                .flatMap(view -> view.shipments().stream()
                        .map(parcel -> new Placed(docket.fulfilment(view.id()).orElseThrow(), parcel)))
                .sorted(Comparator.comparing(
                        placed -> docket.recipes.departureOf(placed.fulfilment.id, placed.parcel.id())))
                .forEachOrdered(placed -> contents.put(
                        placed,
                        placed.parcel.status().hasLeft()
                                ? completedBy(placed)
                                : touched(placed.fulfilment, placed.parcel.lines())));
        return views.stream()
                .map(view -> {
                    Fulfilment fulfilment = docket.fulfilment(view.id()).orElseThrow();
                    return view.inStoreLines(
                            touched(fulfilment, view.lines()),
                            view.shipments().stream()
                                    .map(parcel -> parcel.holding(
                                            requireNonNull(contents.get(new Placed(fulfilment, parcel)))))
                                    .toList());
                })
                .toList();
    }

    /** The store's lines that these items are, or are a part of. */
    private static List<Item> touched(Fulfilment fulfilment, List<Item> items) {
        Map<String, Item> byLine = new LinkedHashMap<>();
        for (Item item : items) {
            Line.Origin origin = fulfilment.lineOf(item).source();
            int units = (item.quantity() - 1) / origin.part().each() + 1;
            byLine.merge(
                    origin.lineId(),
                    new Item(origin.lineId(), origin.sku(), units),
                    (one, other) -> one.quantity() >= other.quantity() ? one : other);
        }
        return List.copyOf(byLine.values());
    }

    private List<Item> completedBy(Placed placed) {
        List<Item> lines = new ArrayList<>();
        for (Item item : placed.parcel.lines()) {
            Line.Origin origin = placed.fulfilment.lineOf(item).source();
            if (origin.part().component() == null) {
                lines.add(new Item(origin.lineId(), origin.sku(), item.quantity()));
                continue;
            }
            String sku = Tally.key(origin.sku());
            left.merge(new Piece(sku, origin.part()), (long) item.quantity(), Long::sum);
            long whole = docket.recipes.of(sku).stream()
                    .mapToLong(part -> left.getOrDefault(new Piece(sku, part), 0L) / part.each())
                    .min()
                    .orElse(0);
            int more = (int) (whole - requireNonNullElse(bundlesReported.put(sku, whole), 0L));
            lines.addAll(unreported
                    .take(List.of(new Item(origin.lineId(), origin.sku(), more)))
                    .taken());
        }
        return lines;
    }
}
