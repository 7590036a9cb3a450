package dev.waybill.storage;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.testing.Storage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.dao.DataAccessException;

class DatabaseTest {

    @TempDir
    Path folder;

    Database open(Storage storage) {
        Database database = new Database(storage.settings(folder));
        database.write(
                () -> database.sql("CREATE TABLE notes (n INTEGER PRIMARY KEY)").run());
        return database;
    }

    static void add(Database database, int n) {
        database.sql("INSERT INTO notes (n) VALUES (?)", n).run();
    }

    static List<Integer> notes(Database database) {
        return database.sql("SELECT n FROM notes ORDER BY n")
                .query(Integer.class)
                .list();
    }

    @ParameterizedTest
    @EnumSource(Storage.class)
    void ofChangesMadeTogetherEachStandsOrFallsAlone(Storage storage) {
        try (Database database = open(storage)) {
            Set<Integer> announced = ConcurrentHashMap.newKeySet();
            List<CompletableFuture<Void>> writes = IntStream.range(0, 200)
                    .mapToObj(n -> CompletableFuture.runAsync(
                            () -> database.write(() -> {
                                add(database, n);
                                database.afterCommit(() -> announced.add(n));
                                if (n % 4 == 1) {
                                    add(database, n);
                                } else if (n % 4 == 3) {
                                    throw new IllegalStateException("Changed its mind");
                                }
                            }),
                            task -> new Thread(task).start()))
                    .toList();

            List<Integer> acknowledged = IntStream.range(0, 200)
                    .filter(n -> writes.get(n)
                            .handle((done, failure) -> failure == null)
                            .join())
                    .boxed()
                    .toList();

            assertThat(acknowledged).hasSize(100).allMatch(n -> n % 2 == 0);
            assertThat(notes(database)).isEqualTo(acknowledged);
            assertThat(announced).containsExactlyInAnyOrderElementsOf(acknowledged);
        }
    }

    @ParameterizedTest
    @EnumSource(Storage.class)
    void aChangeSeesItsOwnWritesAndNobodyElseDoesUntilItCommits(Storage storage) {
        try (Database database = open(storage)) {
            database.write(() -> {
                IntStream.range(0, 70).forEach(n -> add(database, n));
                assertThat(notes(database)).hasSize(70);
                assertThat(CompletableFuture.supplyAsync(() -> notes(database)).join())
                        .isEmpty();
            });
            assertThat(database.sql("SELECT n FROM notes WHERE n IN (:some) AND n > :least AND n <> :least")
                            .param("least", 2)
                            .param("some", List.of(1, 2, 3, 99))
                            .query(Integer.class)
                            .list())
                    .containsExactly(3);
        }
    }

    @ParameterizedTest
    @EnumSource(Storage.class)
    void swallowingAFailureCommitsNothing(Storage storage) {
        try (Database database = open(storage)) {
            assertThatThrownBy(() -> database.write(() -> {
                        add(database, 1);
                        assertThatThrownBy(() -> database.sql("INSERT INTO notes (n) VALUES (1)")
                                        .update())
                                .isInstanceOf(DataAccessException.class);
                    }))
                    .isInstanceOf(DataAccessException.class);
            assertThat(notes(database)).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(Storage.class)
    void aPartThatFailsIsUndoneAloneAndTheRestCommits(Storage storage) {
        try (Database database = open(storage)) {
            List<Integer> announced = new ArrayList<>();
            List<Integer> failed = new ArrayList<>();
            database.write(() -> {
                add(database, 0);
                for (int n : List.of(1, 2, 3, 4)) {
                    database.tryPart(() -> {
                                add(database, n);
                                database.afterCommit(() -> announced.add(n));
                                if (n == 2) {
                                    add(database, 0);
                                } else if (n == 3) {
                                    throw new IllegalStateException("Changed its mind");
                                }
                            })
                            .ifPresent(failure -> failed.add(n));
                }
            });
            assertThat(failed).containsExactly(2, 3);
            assertThat(notes(database)).containsExactly(0, 1, 4);
            assertThat(announced).containsExactly(1, 4);
        }
    }

    @Test
    void whenSqliteDropsATransactionNobodyInItsGroupIsAcknowledged() {
        try (Database database = open(Storage.SQLITE)) {
            Thread neighbour = new Thread(() -> assertThatThrownBy(() -> database.write(() ->
                    database.sql("INSERT OR ROLLBACK INTO notes (n) VALUES (1)").run())));
            assertThatThrownBy(() -> database.write(() -> {
                        add(database, 1);
                        neighbour.start();
                        soon().until(() -> neighbour.getState() == Thread.State.WAITING);
                    }))
                    .isInstanceOf(DataAccessException.class);

            database.write(() -> add(database, 2));
            assertThat(notes(database)).containsExactly(2);
        }
    }
}
