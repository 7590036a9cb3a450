package dev.waybill.store;

import dev.waybill.config.Section;
import dev.waybill.partner.Connector;

/**
 * A kind of store, found as a Spring bean. Its connector gives the store a route from {@code outbox:<lane>/publish},
 * which is handed each event's JSON in order, and
 * {@code direct:<lane>.stock}, which is handed that of each {@link StockUpdate}.
 */
public interface StoreKind {
    /** The {@code type} in the configuration. */
    String key();

    Connector configure(Section settings);
}
