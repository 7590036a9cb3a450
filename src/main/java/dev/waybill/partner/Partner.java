package dev.waybill.partner;

import dev.waybill.outbox.Lane;
import java.util.Collection;

/** A store, provider or subscriber in the configuration. */
public interface Partner {
    /** All the partners of one sort. */
    interface Group {
        Collection<? extends Partner> all();
    }

    Lane lane();

    Connector connector();

    default void install(Wiring wiring) {
        connector().install(wiring);
    }
}
