package dev.waybill.provider.supplier.rows;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.tabular.Column;
import dev.waybill.tabular.Table;
import dev.waybill.tabular.Tables;
import dev.waybill.tabular.UnreadableFile;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The tables of a file that are to be imported, with their columns still to be chosen.
 *
 * @param isWhole false if a sheet that may hold rows of this kind is left out
 */
public record Sheets(List<ColumnChoice> choices, boolean isWhole) {
    /**
     * @param otherSubject finds, in the name of a sheet, that its rows are not what they seem
     * @throws UnreadableFile if it is damaged, or has no table with the columns
     */
    public static Sheets read(
            SupplierFile file, List<Column> columns, Predicate<String> otherSubject, Remarks remarks) {
        Tables tables = Table.readAll(file.content(), columns, file.options());
        tables.others()
                .forEach(other -> remarks.note(
                        "'%s' is passed over. %s".formatted(Text.oneLine(other.name(), 60), other.reason())));
        List<ColumnChoice> choices = new ArrayList<>();
        for (Table table : tables.found()) {
            String name = requireNonNullElse(table.sheet(), "");
            if (otherSubject.test(name)) {
                remarks.note("'%s' is passed over because of its name. Set sheet to read it"
                        .formatted(Text.oneLine(name, 60)));
            } else {
                choices.add(new ColumnChoice(table, columns, file.ignoredColumns()));
            }
        }
        if (choices.isEmpty()) {
            throw new UnreadableFile(
                    "Only sheets with names such as Cancelled or Example have the columns. Set sheet to read one");
        }
        return new Sheets(choices, tables.others().stream().noneMatch(Tables.Other::mayBeAlike));
    }
}
