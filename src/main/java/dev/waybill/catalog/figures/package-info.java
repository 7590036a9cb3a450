/** Products' costs and weights, as routing and order files need them. */
package dev.waybill.catalog.figures;
