/** What providers hold and are owed, what stores are told of it, and the syncs that keep it all in step. */
package dev.waybill.catalog.stock;
