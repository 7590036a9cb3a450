/** Supplier Direct: orders go to a supplier as CSV files, and tracking, answers and stock come back as files. */
package dev.waybill.provider.supplier;
