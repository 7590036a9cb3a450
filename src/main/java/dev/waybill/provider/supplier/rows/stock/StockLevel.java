package dev.waybill.provider.supplier.rows.stock;

import dev.waybill.provider.StockReport;
import dev.waybill.provider.supplier.rows.RowPlace;
import java.util.List;

/** A level, and the rows of the file that it comes from. */
public record StockLevel(StockReport.Level level, List<RowPlace> places) {}
