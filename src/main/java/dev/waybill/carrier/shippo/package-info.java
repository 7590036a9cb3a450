/** Shippo's tracking, which answers for many carriers. */
package dev.waybill.carrier.shippo;
