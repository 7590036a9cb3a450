/** Keeps the names in stored data in step with the stores and providers in the configuration. */
package dev.waybill.naming;
