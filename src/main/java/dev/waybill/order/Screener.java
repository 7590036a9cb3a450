package dev.waybill.order;

/** Says whether anything wants to see orders before they are routed. If so, a paid order waits for the screen route. */
public interface Screener {
    boolean screensOrders();

    /** Whether any hook is shown each fulfilment before it is sent. */
    default boolean screensSubmissions() {
        return false;
    }
}
