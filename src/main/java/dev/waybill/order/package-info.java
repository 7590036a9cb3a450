/**
 * Orders and their fulfilments.
 *
 * <p>Everything known of an order is its {@link dev.waybill.order.Docket}. Every change goes through {@link
 * dev.waybill.order.Dockets}, which lets the {@link dev.waybill.order.Planner} decide what should be where, and
 * commits the difference as outbox work and events. Nothing else adds or withdraws an order's work.
 */
package dev.waybill.order;
