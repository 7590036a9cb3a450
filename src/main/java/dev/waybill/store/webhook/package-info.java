/** A store that sends orders through the order API and takes signed webhooks back. */
package dev.waybill.store.webhook;
