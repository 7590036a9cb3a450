/** Merchello's back-office API. Waybill's order is Merchello's invoice. */
package dev.waybill.store.merchello;
