package dev.waybill.order;

/** Says whether anything wants to see orders before they are routed. If so, a paid order waits for the screen route. */
public interface Screener {
    boolean screensOrders();
}
