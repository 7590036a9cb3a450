package dev.waybill.proof.model;

import dev.waybill.order.Advice;
import dev.waybill.order.Order;
import dev.waybill.order.ledger.AdviceRecorder;
import dev.waybill.shipment.Tracking;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;

/** An order at a supplier, who answers with rows in files and cannot be asked to cancel. */
class SupplierOrder extends Consignment {
    int[] shipped;
    private final int[] rejected;
    private final Core core;
    private final Deque<Runnable> unsent = new ArrayDeque<>();
    private final List<Advice> despatched = new ArrayList<>();
    private int parcels;

    SupplierOrder(Core core, String reference, Order contents) {
        super(reference, contents);
        this.core = core;
        shipped = new int[promised.length];
        rejected = new int[promised.length];
    }

    @Override
    int shipped(int line) {
        return shipped[line];
    }

    @Override
    int live(int line) {
        return contents.lines().get(line).quantity() - rejected[line];
    }

    @Override
    String act(Random random) {
        List<Integer> open =
                lines().filter(line -> live(line) > shipped[line]).boxed().toList();
        if (open.isEmpty()) {
            return "has nothing to do";
        }
        String sku = contents.lines().get(open.get(random.nextInt(open.size()))).sku();
        List<Integer> ofSku = open.stream()
                .filter(line -> contents.lines().get(line).sku().equals(sku))
                .toList();
        // Rows name only a SKU, so the supplier works from the top of the order.
        int first = ofSku.get(0);
        switch (random.nextInt(8)) {
            case 0 -> {
                reject(open, null, null);
                return "rejects the rest";
            }
            case 1 -> {
                reject(ofSku, sku, null);
                return "rejects " + sku;
            }
            case 2 -> {
                boolean alone = contents.lines().stream()
                                .filter(line -> line.sku().equals(sku))
                                .count()
                        == 1;
                if (alone) {
                    rejected[first]++;
                    reject(List.of(), sku, rejected[first]);
                }
                return alone ? "rejects one " + sku : "has nothing to do";
            }
            case 3, 4 -> {
                shipTheRest();
                return "ships the rest";
            }
            default -> {
                shipped[first]++;
                despatch(sku, 1);
                return "ships one " + sku;
            }
        }
    }

    private void reject(List<Integer> wholly, String sku, Integer total) {
        wholly.forEach(line -> rejected[line] += live(line) - shipped[line]);
        int[] left = lines().map(this::live).toArray();
        unsent.add(() -> {
            send(new Advice.Response(Advice.Answer.REJECTED, "Discontinued", sku, total));
            System.arraycopy(left, 0, promised, 0, left.length);
        });
    }

    private void despatch(String sku, Integer quantity) {
        Advice row = new Advice.Despatch(new Tracking("DHL", "JD" + ++parcels, null), null, sku, quantity);
        unsent.add(() -> {
            send(row);
            despatched.add(row);
        });
    }

    private void send(Advice row) {
        core.change(order ->
                new AdviceRecorder(order, List.of(order.fulfilment(reference).orElseThrow()), core.now()).add(row));
    }

    /** Staff ring up, and the supplier says what has left and drops the rest. */
    void dropTheRest() {
        sendAllNews();
        lines().forEach(line -> {
            rejected[line] += live(line) - shipped[line];
            promised[line] = live(line);
        });
    }

    /** Its rows wait until Waybill knows that it has the order. */
    private boolean isHeard() {
        return core != null && core.order().fulfilment(reference).orElseThrow().isAccepted();
    }

    @Override
    void sendSomeNews(Random random) {
        if (isHeard() && !despatched.isEmpty() && random.nextInt(3) == 0) {
            send(despatched.get(random.nextInt(despatched.size())));
        } else if (isHeard() && !unsent.isEmpty()) {
            unsent.pop().run();
        }
    }

    @Override
    void sendAllNews() {
        while (isHeard() && !unsent.isEmpty()) {
            unsent.pop().run();
        }
    }

    @Override
    void shipTheRest() {
        if (holdsAny()) {
            lines().forEach(line -> shipped[line] = live(line));
            despatch(null, null);
        }
    }
}
