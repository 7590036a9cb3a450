/** The operator console. Its pages are in {@code resources/templates}. */
package dev.waybill.console;
