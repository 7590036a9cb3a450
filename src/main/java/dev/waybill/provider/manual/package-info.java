/** Self-fulfilment: staff pack the order and record its shipments through the API. */
package dev.waybill.provider.manual;
