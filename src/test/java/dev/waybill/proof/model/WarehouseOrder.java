package dev.waybill.proof.model;

import dev.waybill.order.Order;
import dev.waybill.shipment.Facts;
import dev.waybill.shipment.Kit;
import dev.waybill.shipment.Piece;
import dev.waybill.shipment.Seen;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;

/** An order at a warehouse that repacks boxes, cancels when asked, can be read, and sends webhooks that go astray. */
final class WarehouseOrder extends Consignment {
    private static final Kit KIT = new Kit("KIT", Map.of("frame", 1, "wheel", 2));

    /** One part of one line. */
    private record Slot(int line, String part, int each) {}

    private static final class Box {
        final String id;
        final Map<Slot, Integer> pieces = new LinkedHashMap<>();
        ShipmentStatus status = ShipmentStatus.PREPARING;
        boolean picked;

        Box(String id) {
            this.id = id;
        }
    }

    private final Core core;
    private final List<Slot> slots = new ArrayList<>();
    private final List<Box> boxes = new ArrayList<>();
    private final List<Facts> webhooks = new ArrayList<>();
    private int boxesMade;

    WarehouseOrder(Core core, String reference, Order contents) {
        super(reference, contents);
        this.core = core;
        Box box = newBox();
        lines().forEach(line -> (skuOf(line).equals("KIT") ? KIT.parts() : Map.of("only", 1))
                .forEach((part, each) -> slots.add(new Slot(line, part, each))));
        slots.forEach(slot -> box.pieces.put(slot, slot.each * promised[slot.line]));
    }

    private Box newBox() {
        // Ids do not sort in the order in which boxes leave.
        Box box = new Box("box" + (99 - boxesMade++));
        boxes.add(box);
        return box;
    }

    private String skuOf(int line) {
        return contents.lines().get(line).sku();
    }

    @Override
    int shipped(int line) {
        return units(line, ShipmentStatus::hasLeft);
    }

    @Override
    int live(int line) {
        return units(line, status -> status != ShipmentStatus.CANCELLED);
    }

    private int units(int line, Predicate<ShipmentStatus> counted) {
        return slots.stream()
                .filter(slot -> slot.line == line)
                .mapToInt(slot -> boxes.stream()
                                .filter(box -> counted.test(box.status))
                                .mapToInt(box -> box.pieces.getOrDefault(slot, 0))
                                .sum()
                        / slot.each)
                .min()
                .orElseThrow();
    }

    private List<Box> preparing() {
        return boxes.stream()
                .filter(box -> box.status == ShipmentStatus.PREPARING)
                .toList();
    }

    @Override
    String act(Random random) {
        List<Box> open = preparing();
        if (open.isEmpty()) {
            boxes.stream()
                    .filter(box -> box.status == ShipmentStatus.PRE_TRANSIT)
                    .limit(1)
                    .forEach(box -> move(box, ShipmentStatus.DELIVERED));
            return "delivers";
        }
        Box box = open.get(random.nextInt(open.size()));
        int choice = random.nextInt(10);
        if (choice <= 2
                && box.pieces.values().stream().mapToInt(Integer::intValue).sum() > 1) {
            Slot slot = List.copyOf(box.pieces.keySet()).get(random.nextInt(box.pieces.size()));
            box.pieces.compute(slot, (same, pieces) -> pieces == 1 ? null : pieces - 1);
            if (choice > 0) {
                newBox().pieces.put(slot, 1);
            }
            return (choice > 0 ? "splits " : "takes off ") + skuOf(slot.line) + " " + slot.part + " from " + box.id;
        } else if (choice == 3 && open.size() > 1) {
            boxes.remove(box);
            box.pieces.forEach((slot, pieces) -> preparing().get(0).pieces.merge(slot, pieces, Integer::sum));
            return "merges away " + box.id;
        } else if (choice == 4 || choice == 5) {
            if (choice == 5) {
                newBox().pieces.putAll(box.pieces);
            }
            move(box, ShipmentStatus.CANCELLED);
            return (choice == 5 ? "replaces " : "cancels ") + box.id;
        } else if (choice == 6) {
            box.picked = true;
            return "picks " + box.id;
        }
        move(box, ShipmentStatus.PRE_TRANSIT);
        return "ships " + box.id;
    }

    /** A box that leaves is announced with its whole order, and any other move with the box alone. */
    private void move(Box box, ShipmentStatus status) {
        box.status = status;
        webhooks.add(
                status == ShipmentStatus.PRE_TRANSIT
                        ? describe(false)
                        : Facts.accepted(reference).with(Shipment.seen(box.id, core.now(), status, null, List.of())));
    }

    private Facts describe(boolean read) {
        Instant now = core.now();
        List<Shipment> parcels = boxes.stream()
                .map(box -> new Shipment(
                        box.id,
                        new Seen<>(box.status, now),
                        null,
                        null,
                        null,
                        null,
                        null,
                        new Seen<>(
                                box.pieces.entrySet().stream()
                                        .map(piece -> new Piece(
                                                skuOf(piece.getKey().line), piece.getKey().part, piece.getValue()))
                                        .toList(),
                                now)))
                .toList();
        Facts.Verdict verdict = !preparing().isEmpty()
                ? Facts.Verdict.OPEN
                : boxes.stream().anyMatch(box -> box.status.hasLeft())
                        ? Facts.Verdict.COMPLETE
                        : Facts.Verdict.CANCELLED;
        return new Facts(
                reference,
                verdict,
                parcels,
                List.of(KIT),
                read ? new Seen<>(boxes.stream().map(box -> box.id).toList(), now) : null);
    }

    /** Until it is done with the order, a warehouse need not own up to what it has taken off. */
    Facts read() {
        if (preparing().isEmpty()) {
            lines().forEach(line -> promised[line] = live(line));
        }
        return describe(true);
    }

    Facts cancel() {
        preparing().stream().filter(box -> !box.picked).forEach(box -> move(box, ShipmentStatus.CANCELLED));
        return read();
    }

    @Override
    void sendSomeNews(Random random) {
        if (webhooks.isEmpty() || random.nextInt(4) == 0) {
            sendAllNews();
        } else {
            Facts webhook = webhooks.get(random.nextInt(webhooks.size()));
            core.change(reference, fulfilment -> fulfilment.learnFromNotice(webhook, core.now()));
        }
    }

    /** Only an order that Waybill is still polling is read. */
    @Override
    void sendAllNews() {
        if (core.order().fulfilment(reference).orElseThrow().mayHaveNews()) {
            core.change(reference, fulfilment -> fulfilment.learn(read(), core.now()));
        }
    }

    @Override
    void shipTheRest() {
        preparing().forEach(box -> move(box, ShipmentStatus.PRE_TRANSIT));
    }
}
