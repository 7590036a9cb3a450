package dev.waybill.order;

import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.shipment.Shipment;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One provider's share of an order, as evidence of what that provider's rows about it mean. */
public record SentOrder(List<Goods> goods, List<Shipment> parcels) {
    /**
     * @param sku the provider's own
     * @param held the units that it has neither shipped nor dropped
     */
    public record Goods(String sku, @Nullable String name, int sent, int held, int dropped) {}

    static SentOrder of(List<Fulfilment> theirs) {
        Map<String, Goods> goods = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        theirs.stream()
                .flatMap(fulfilment -> fulfilment.units().counts().stream())
                .map(count -> new Goods(
                        count.sent().sku(),
                        count.sent().name(),
                        count.sent().quantity(),
                        count.held(),
                        count.dropped()))
                .forEach(more -> goods.merge(
                        more.sku,
                        more,
                        (one, other) -> new Goods(
                                one.sku,
                                one.name,
                                one.sent + other.sent,
                                one.held + other.held,
                                one.dropped + other.dropped)));
        return new SentOrder(
                List.copyOf(goods.values()),
                theirs.stream()
                        .flatMap(fulfilment -> fulfilment.units().parcels().stream())
                        .filter(parcel -> parcel.state().hasLeft())
                        .toList());
    }

    public int held() {
        return goods.stream().mapToInt(Goods::held).sum();
    }

    public Optional<Goods> goods(String sku) {
        return goods.stream().filter(each -> each.sku.equalsIgnoreCase(sku)).findFirst();
    }

    public boolean hasParcelOf(Advice.Despatch row) {
        return parcels.stream().anyMatch(row::isAbout);
    }
}
