/** Puts the parts together and starts them. */
package dev.waybill.service;
