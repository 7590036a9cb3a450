/** ShipBob's order API, version 2026-01. */
package dev.waybill.provider.shipbob;
