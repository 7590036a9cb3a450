package dev.waybill.provider.supplier.rows;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.tabular.Column;
import dev.waybill.tabular.ReadOptions;
import dev.waybill.tabular.Table;
import dev.waybill.tabular.Tables;
import dev.waybill.tabular.UnreadableFile;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The tables of a file that are to be imported, with their columns still to be chosen.
 *
 * @param isWhole false if a sheet that may hold rows of this kind is left out
 */
public record Sheets(List<ColumnChoice> choices, boolean isWhole) {
    private static final Pattern NOT_NEWS = Pattern.compile(
            "\\b(void(ed|s)?|cancell?(ed|ations?)|returns?|returned|examples?|sample|template|instructions?|pending|unshipped"
                    + "|not shipped|back ?order(s|ed)?|on hold|quarantine|damaged|old|previous)\\b");

    /** @throws UnreadableFile if it is damaged, or has no table with the columns */
    public static Sheets read(byte[] content, List<Column> columns, ReadOptions options, Remarks remarks) {
        Tables tables = Table.readAll(content, columns, options);
        tables.others()
                .forEach(other -> remarks.note(
                        "'%s' is passed over. %s".formatted(Text.oneLine(other.name(), 60), other.reason())));
        List<ColumnChoice> choices = new ArrayList<>();
        for (Table table : tables.found()) {
            String name = requireNonNullElse(table.sheet(), "");
            if (NOT_NEWS.matcher(Vocabulary.plain(name)).find()) {
                remarks.note("'%s' is passed over because of its name. Set sheet to read it"
                        .formatted(Text.oneLine(name, 60)));
            } else {
                choices.add(new ColumnChoice(table, columns));
            }
        }
        if (choices.isEmpty()) {
            throw new UnreadableFile(
                    "Only sheets with names such as Cancelled or Example have the columns. Set sheet to read one");
        }
        return new Sheets(choices, tables.others().stream().noneMatch(Tables.Other::hasSomeColumns));
    }
}
