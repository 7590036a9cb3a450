/**
 * Orders and their fulfilments. This folder holds what other packages may use: the vocabulary, the commands and the
 * queries. Its subfolders are its insides.
 *
 * <p>Every change goes through {@link dev.waybill.order.persistence.OrderRepository}, which lets the {@link
 * dev.waybill.order.planning.Planner} decide what should be where, and commits the difference as outbox work and
 * events. Nothing else adds or withdraws an order's work.
 */
package dev.waybill.order;
