/** The rows of tracking and acknowledgement files. The orders that were sent to the supplier are evidence of their meaning. */
package dev.waybill.provider.supplier.rows.advice;
