/** The conditions of routing rules, and how they are read from the configuration. */
package dev.waybill.order.routing;
