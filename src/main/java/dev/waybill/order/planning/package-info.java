/** Decides from an order's ledger what to send where, what to recall and what to ask. It uses no Spring, SQL or HTTP. */
package dev.waybill.order.planning;
