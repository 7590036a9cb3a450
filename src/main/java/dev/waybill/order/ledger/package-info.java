/**
 * An order's lines, its units and where each unit is. Stores, providers and staff report; the classes here record what
 * they said and count. Nothing here uses Spring, SQL or HTTP.
 *
 * <p>{@link dev.waybill.order.ledger.OrderState} is the whole of one order, and {@link
 * dev.waybill.order.ledger.Balance} is the one place where its units are added up.
 */
package dev.waybill.order.ledger;
