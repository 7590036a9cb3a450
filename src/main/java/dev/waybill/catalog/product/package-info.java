/** Products and their variants. */
package dev.waybill.catalog.product;
