package dev.waybill.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.testing.Poison;
import dev.waybill.testing.Storage;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BadItemsTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void badItemsFailAloneAndAnOutageFailsAll(Storage storage) {
        try (Database database = new Database(storage.settings(folder))) {
            BadItems badItems = new BadItems(database);
            database.write(() -> database.sql("CREATE TABLE items (n INTEGER CHECK (n <> 2))")
                    .run());
            Poison.rows(database, "items", "NEW.n = 5");

            BadItems.Results<Integer, Integer> results =
                    database.writeAndGet(() -> badItems.map(List.of(1, 2, 3, 0, 5, 6), n -> {
                        database.sql("INSERT INTO items VALUES (?)", n).run();
                        return 6 / n;
                    }));

            assertThat(results.done()).containsExactly(6, 2, 1);
            assertThat(results.faults()).map(BadItems.Fault::index).containsExactly(1, 3, 4);
            assertThat(results.faults().get(0).reason()).doesNotContain("Failing row");
            assertThat(database.sql("SELECT n FROM items ORDER BY n")
                            .query(Integer.class)
                            .list())
                    .containsExactly(1, 3, 6);
            assertThatThrownBy(() -> badItems.tryOne(
                            () -> database.sql("INSERT INTO missing VALUES (1)").run()))
                    .matches(BadItems::isOutage);
        }
    }

    @Test
    void aFullDiskAndALostConnectionAreOutages() {
        try (Database database = new Database(Storage.POSTGRESQL.settings(folder))) {
            assertThat(List.of("DO $$ BEGIN RAISE disk_full; END $$", "SELECT pg_terminate_backend(pg_backend_pid())"))
                    .allSatisfy(statement -> assertThatThrownBy(() -> new BadItems(database)
                                    .tryOne(() -> database.sql(statement).run()))
                            .matches(BadItems::isOutage));
        }
    }
}
