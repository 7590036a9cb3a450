/**
 * Works out what the rows of a supplier's file mean, and stores nothing. What is not understood is never read as
 * "everything", "nothing" or "shipped": the row or the file is refused with the name of the setting that settles it.
 */
package dev.waybill.provider.supplier.rows;
