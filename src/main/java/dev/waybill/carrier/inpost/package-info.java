/** InPost's Global API for tracking, built from documentation only. */
package dev.waybill.carrier.inpost;
