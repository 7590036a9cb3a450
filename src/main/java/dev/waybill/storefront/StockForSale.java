package dev.waybill.storefront;

import dev.waybill.catalog.stock.Availability;
import dev.waybill.catalog.stock.StockPublisher;
import dev.waybill.order.StockClaims;
import dev.waybill.outbox.OrderRef;
import dev.waybill.store.StockUpdate;
import java.util.Map;
import org.springframework.stereotype.Component;

/**
 * What a store may offer of a SKU. Waybill's figure allows for the paid orders that it has taken, but a store also
 * promises units to orders that are unpaid, not read yet, or not Waybill's. Ask after reading those from the store.
 */
@Component
public class StockForSale {
    private final StockClaims claims;
    private final Availability availability;
    private final StockPublisher publisher;

    StockForSale(StockClaims claims, Availability availability, StockPublisher publisher) {
        this.claims = claims;
        this.availability = availability;
        this.publisher = publisher;
    }

    /** @param promised all the units that the store's unshipped orders hold, whether or not Waybill has those orders */
    public long after(StockUpdate update, long promised) {
        return keepingBack(update, promised <= 0 ? 0 : promised - claims.unshipped(update.store(), update.sku()));
    }

    /** @param promised by order id: the units that each unfinished order took, whether or not Waybill has it */
    public long after(StockUpdate update, Map<String, Integer> promised) {
        return keepingBack(
                update,
                promised.entrySet().stream()
                        .mapToLong(order -> Math.max(
                                0,
                                order.getValue()
                                        - claims.of(new OrderRef(update.store(), order.getKey()), update.sku())))
                        .sum());
    }

    private long keepingBack(StockUpdate update, long units) {
        // An order that was taken after the update was made is among the claims, so it must be off the figure too.
        long free = Math.min(
                update.available(),
                availability
                        .of(update.canonicalSku())
                        .map(Availability.Total::available)
                        .orElse(update.available()));
        if (units > 0 && free > 0) {
            // A promise can end without changing Waybill's figure, and without the store putting the unit back.
            publisher.repeatLater(update);
        }
        return Math.max(0, free - Math.max(0, units));
    }
}
