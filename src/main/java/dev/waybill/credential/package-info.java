/** What lets Waybill call a partner: static keys, and one OAuth client for every dialect. */
package dev.waybill.credential;
