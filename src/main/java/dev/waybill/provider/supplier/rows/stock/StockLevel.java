package dev.waybill.provider.supplier.rows.stock;

import java.util.List;
import dev.waybill.provider.supplier.rows.RowPlace;
import dev.waybill.provider.StockReport;
/** A level, and the rows of the file that it comes from. */
public record StockLevel(StockReport.Level level, List<RowPlace> places) {}
