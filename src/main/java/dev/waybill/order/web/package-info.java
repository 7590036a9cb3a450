/** The HTTP API of orders. */
package dev.waybill.order.web;
