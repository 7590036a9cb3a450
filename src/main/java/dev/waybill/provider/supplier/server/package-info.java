/** The servers that suppliers keep their folders on, behind one small interface. */
package dev.waybill.provider.supplier.server;
