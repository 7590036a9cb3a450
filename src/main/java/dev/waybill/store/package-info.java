/** The web stores that send orders and hear what became of them. Each kind has a folder below this one. */
package dev.waybill.store;
