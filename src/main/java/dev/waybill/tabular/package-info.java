/**
 * The one reader of CSV and spreadsheet files that people made. The caller names the {@link dev.waybill.tabular.Column}s
 * it wants and gets {@link dev.waybill.tabular.Row}s. What a file marks is detected; what is ambiguous is refused with
 * the name of the setting that settles it.
 */
package dev.waybill.tabular;
