/** What connectors to stores and providers are built from: route wiring, HTTP calls, rate limits and signatures. */
package dev.waybill.partner;
