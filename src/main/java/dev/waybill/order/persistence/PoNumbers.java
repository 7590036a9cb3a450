package dev.waybill.order.persistence;

import dev.waybill.order.Advices;
import dev.waybill.order.PoNumber;
import dev.waybill.order.ledger.Fulfilment;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.storage.Database;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * Gives out PO numbers. The table's key keeps each unique among all stores, providers and nodes, so that it stays unique
 * when two providers are merged under one name.
 */
@Component
class PoNumbers {
    private final Database database;
    private final OrderTable table;

    PoNumbers(Database database, OrderTable table) {
        this.database = database;
        this.table = table;
    }

    /** For the fulfilments that a change has made. Callers bring the transaction. */
    void giveToNew(OrderState order) {
        lacking(order).forEach(fulfilment -> fulfilment.numberAs(claim(order, fulfilment)));
    }

    /**
     * For an order that was stored without them. The order itself is not written, since a change can cause events and
     * work. It takes no lock: of two readers, the second finds the first one's number.
     *
     * @return whether any was lacking
     */
    boolean giveToStored(OrderState order) {
        List<Fulfilment> lacking = lacking(order);
        for (Fulfilment fulfilment : lacking) {
            fulfilment.numberAs(find(fulfilment)
                    .orElseGet(() -> database.writeAndGet(() -> {
                        String number = claim(order, fulfilment);
                        table.addTerm(order.ref, OrderSearch.term(number));
                        return number;
                    })));
        }
        return !lacking.isEmpty();
    }

    private static List<Fulfilment> lacking(OrderState order) {
        return order.fulfilments().stream()
                .filter(fulfilment -> fulfilment.poNumber() == null)
                .toList();
    }

    private String claim(OrderState order, Fulfilment fulfilment) {
        String orderNumber = fulfilment.contents().number();
        PoNumber next = PoNumber.of(orderNumber, order.fulfilments().indexOf(fulfilment) + 1);
        while (!insert(next, fulfilment)) {
            Optional<String> given = find(fulfilment);
            if (given.isPresent()) {
                return given.get();
            }
            next = PoNumber.of(orderNumber, Math.max(next.serial(), lastSerial(next)) + 1);
        }
        return next.toString();
    }

    /** It passes over a text that the provider already knows as the number of an order. */
    private boolean insert(PoNumber number, Fulfilment fulfilment) {
        return database.sql(
                                """
                                INSERT INTO po_numbers (stem, serial_number, po_number, fulfilment_id) SELECT ?, ?, ?, ?
                                WHERE NOT EXISTS (SELECT 1 FROM fulfilments WHERE provider = ? AND order_key = ?) ON CONFLICT DO NOTHING""",
                                number.stemKey(),
                                number.serial(),
                                number.toString(),
                                fulfilment.id,
                                fulfilment.provider,
                                Advices.key(number.toString()))
                        .update()
                == 1;
    }

    private int lastSerial(PoNumber number) {
        return database.sql("SELECT coalesce(max(serial_number), 0) FROM po_numbers WHERE stem = ?", number.stemKey())
                .query(Integer.class)
                .single();
    }

    private Optional<String> find(Fulfilment fulfilment) {
        return database.sql("SELECT po_number FROM po_numbers WHERE fulfilment_id = ?", fulfilment.id)
                .query(String.class)
                .optional();
    }
}
