/** The beans that routes call, and the listener that tells an order what became of its work. */
package dev.waybill.order.steps;
