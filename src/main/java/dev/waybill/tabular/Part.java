package dev.waybill.tabular;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of a file that may hold a table: a sheet of a workbook, a file in an archive, or the whole of a text.
 *
 * @param name null where the file has no parts
 * @param readings the ways in which it could be split into cells. The header decides between them
 */
record Part(@Nullable String name, List<Grid> readings) {}
