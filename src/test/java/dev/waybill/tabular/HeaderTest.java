package dev.waybill.tabular;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Kind,Id,Code / Product,771,A / SKU,9,B",
                "Kind,Code / SKU,A / SKU,B",
                "Kind,Id,Code / Product,771,A / SKU,,B",
                "Kind,Name,Code / Product,Mug,A / SKU,Red,B",
                "Kind,Name,Qty,2026 / SKU,Name,9,1"
            })
    void aRowOfDataIsNotTheHeader(String file) {
        assertThatThrownBy(() -> read(file)).hasMessageContainingAll("line 1 are: Kind", "columns.sku");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Stock / SKU,2026 / A,1",
                "Supplier,Account,Week / Acme,1234,51 / SKU,Glaze / A,matt",
                "Supplier,Acme / Name,Spring / SKU,Glaze / A,matt",
                "Acme,Stock,Report / SKU,Qty,2026 / A,1,2",
                "Supplier,Account,Week / Acme,1234,51 / SKU,Qty / A,1",
                "Supplier,Account,Week / Acme,1234,51 /  / SKU,Glaze / A,matt"
            })
    void titlesMayComeFirst(String file) {
        Table table = read(file);

        assertThat(table.rows().map(row -> row.texts().get(0))).containsExactly("A");
        assertThat(table.titles().get(0))
                .isEqualTo(file.substring(0, file.indexOf(" / ")).replace(',', ' '));
    }

    private static Table read(String file) {
        return Table.read(
                file.replace(" / ", "\n").getBytes(UTF_8),
                List.of(Column.required("sku", "SKU"), Column.optional("name", "Name"), Column.optional("qty", "Qty")),
                new ReadOptions(Map.of(), null, null, null, null, null));
    }
}
