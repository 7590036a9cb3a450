/**
 * What providers say about a fulfilment and its parcels. Facts only ever merge, and merging ignores order and
 * repetition, so webhooks, polls and people can report in any sequence and the result is the same.
 */
package dev.waybill.shipment;
