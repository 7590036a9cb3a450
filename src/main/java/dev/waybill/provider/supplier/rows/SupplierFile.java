package dev.waybill.provider.supplier.rows;

import dev.waybill.tabular.ReadOptions;
import java.time.LocalDate;
import java.util.List;

/**
 * A file from a supplier, with what is needed to read one of any kind.
 *
 * @param ignoredColumns headers that are never taken or weighed unasked
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record SupplierFile(
        String name, byte[] content, ReadOptions options, List<String> ignoredColumns, LocalDate today) {}
