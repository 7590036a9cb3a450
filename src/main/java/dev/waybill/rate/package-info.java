/** What a checkout can offer for shipping. It reads the routing rules and the catalogue, and stores nothing. */
package dev.waybill.rate;
