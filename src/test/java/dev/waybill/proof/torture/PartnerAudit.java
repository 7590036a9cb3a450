package dev.waybill.proof.torture;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import dev.waybill.sandbox.ShipBobSandbox.StoredOrder;
import dev.waybill.sandbox.SupplierSandbox.Delivery;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Counts the units that each partner holds against what the shop wants in the end. */
final class PartnerAudit {

    private final List<String> faults = new ArrayList<>();

    private PartnerAudit() {}

    static List<String> faults(List<Sale> sales, List<StoredOrder> atShipBob, List<Delivery> files) {
        PartnerAudit audit = new PartnerAudit();
        audit.byOrder("The supplier", sales, files, Collector::orderNumber, audit::checkSupplier);
        audit.byOrder("ShipBob", sales, atShipBob, StoredOrder::orderNumber, audit::checkShipBob);
        return audit.faults;
    }

    private <T> void byOrder(
            String partner,
            List<Sale> sales,
            List<T> held,
            Function<T, String> number,
            BiConsumer<Sale, List<T>> check) {
        Map<String, List<T>> left = held.stream().collect(groupingBy(number, TreeMap::new, toList()));
        sales.forEach(sale -> check.accept(sale, requireNonNullElse(left.remove(sale.number()), List.of())));
        left.keySet().forEach(stray -> faults.add(partner + " has order " + stray + ", which was never acknowledged"));
    }

    private void checkSupplier(Sale sale, List<Delivery> files) {
        if (files.size() != (sale.fromSupplier() ? 1 : 0)) {
            faults.add("The supplier has order %s %d times".formatted(sale.number(), files.size()));
        }
        List<Delivery> whole =
                files.stream().filter(file -> Collector.isWhole(file.text())).toList();
        if (whole.size() < files.size()) {
            faults.add("Part of a file was visible: " + files);
        }
        compareUnits("The supplier", sale, whole.stream().map(Collector::acceptedUnits), sale.wantedFromSupplier());
    }

    private void checkShipBob(Sale sale, List<StoredOrder> orders) {
        List<StoredOrder> live =
                orders.stream().filter(order -> !order.cancelled()).toList();
        compareUnits("ShipBob", sale, live.stream().map(StoredOrder::units), sale.wantedFromShipBob());
        if (orders.size() > sale.mostOrdersAtShipBob()) {
            faults.add("ShipBob was sent order %s %d times".formatted(sale, orders.size()));
        }
        if (live.size() < orders.size() && !sale.twist().recalls() && sale.twist() != Twist.LOST_AT_SHIPBOB) {
            faults.add("ShipBob had to cancel order " + sale + " for no reason");
        }
        live.stream()
                .flatMap(order -> order.postcodes().stream())
                .filter(postcode -> !postcode.equals(sale.finalPostcode()))
                .forEach(postcode -> faults.add(
                        "ShipBob sends order %s to %s, not %s".formatted(sale, postcode, sale.finalPostcode())));
    }

    private void compareUnits(
            String partner, Sale sale, Stream<Map<String, Integer>> parts, Map<String, Integer> wanted) {
        Map<String, Integer> held = parts.flatMap(part -> part.entrySet().stream())
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue, Integer::sum, TreeMap::new));
        if (!held.equals(wanted)) {
            faults.add("%s has the units %s of order %s, and the shop wants %s".formatted(partner, held, sale, wanted));
        }
    }
}
