/** {@code waybill demo}: the real service and routes, with stand-ins for the partners. */
package dev.waybill.sandbox.demo;
