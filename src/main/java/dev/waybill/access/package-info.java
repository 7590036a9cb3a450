/** Who may call the API. */
package dev.waybill.access;
