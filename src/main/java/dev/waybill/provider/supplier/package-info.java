/** Supplier Direct: each order as a CSV file in the supplier's drop zone. */
package dev.waybill.provider.supplier;
