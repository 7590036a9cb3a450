/** WooCommerce's REST API, {@code wc/v3}. */
package dev.waybill.store.woocommerce;
