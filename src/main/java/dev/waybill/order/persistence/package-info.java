/** The stored form of an order with its upgrades, the one way to commit a change, and search. */
package dev.waybill.order.persistence;
