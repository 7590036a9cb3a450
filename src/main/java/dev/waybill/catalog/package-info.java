/** Products, the names that stores and providers have for them, and their stock. */
package dev.waybill.catalog;
