/** The views and actions that span every sort of partner, for the API and the console alike. */
package dev.waybill.operations;
