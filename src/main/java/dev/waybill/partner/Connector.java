package dev.waybill.partner;

/** Waybill's link to one configured partner. */
public interface Connector {
    /** Binds this partner's beans and makes its routes from templates. */
    void install(Wiring wiring);

    /**
     * Tries the connection without sending an order.
     *
     * @return what was found, in a few words
     * @throws Failure naming the fault
     */
    String check(Wiring wiring);
}
