/** The files that suppliers send back: tracking, acknowledgements and stock. */
package dev.waybill.provider.supplier.inbox;
