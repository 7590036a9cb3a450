/** The rows of stock files. */
package dev.waybill.provider.supplier.rows.stock;
