/** DHL's Shipment Tracking - Unified API, which answers for all of its divisions. */
package dev.waybill.carrier.dhl;
