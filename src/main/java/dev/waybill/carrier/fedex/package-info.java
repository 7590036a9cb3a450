/** FedEx's Track and Rate APIs. */
package dev.waybill.carrier.fedex;
