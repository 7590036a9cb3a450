/** Follows parcels with their carriers. Each kind of carrier has a folder here. */
package dev.waybill.carrier;
