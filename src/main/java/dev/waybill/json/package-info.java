/** The one JSON dialect that Waybill stores, sends and serves. */
package dev.waybill.json;
