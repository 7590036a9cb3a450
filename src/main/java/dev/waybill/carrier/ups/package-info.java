/** UPS's Tracking and Rating APIs. */
package dev.waybill.carrier.ups;
