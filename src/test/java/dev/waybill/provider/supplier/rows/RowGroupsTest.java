package dev.waybill.provider.supplier.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.tabular.Column;
import dev.waybill.tabular.ReadOptions;
import dev.waybill.tabular.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowGroupsTest {
    private static final Column KEY = Column.required("key", "Key");

    @Test
    void groupsStayWholeWhenTooManyAreUnfinishedForOnePass() {
        // Sorted by warehouse, so every key's second row comes after all the first ones.
        Table table = table(IntStream.range(0, 8_000).map(row -> row % 4_000));
        AtomicInteger passes = new AtomicInteger();
        List<Long> groupSizes = new ArrayList<>();

        groups(table, passes)
                .forEach(
                        row -> List.of(row.text(KEY).orElseThrow()),
                        batch -> groupSizes.addAll(batch.stream()
                                .collect(groupingBy(key -> key, Collectors.counting()))
                                .values()),
                        done -> {});

        assertThat(groupSizes).hasSize(4_000).containsOnly(2L);
        assertThat(passes).hasValue(3);
    }

    @Test
    void aKeyWithTooManyRowsIsRefusedBeforeAnythingIsRead() {
        assertThatThrownBy(() -> groups(table(IntStream.range(0, 20_001).map(row -> 7)), new AtomicInteger()))
                .hasMessageContaining("20,000 rows");
    }

    private static RowGroups<String> groups(Table table, AtomicInteger passes) {
        return new RowGroups<>(
                () -> {
                    passes.incrementAndGet();
                    return table.rows();
                },
                table.size(),
                row -> row.text(KEY).orElseThrow(),
                5_000);
    }

    private static Table table(IntStream keys) {
        return Table.read(
                keys.mapToObj(Integer::toString)
                        .collect(joining("\n", "Key\n", ""))
                        .getBytes(UTF_8),
                List.of(KEY),
                new ReadOptions(Map.of(), null, null, null, null, null));
    }
}
