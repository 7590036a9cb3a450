package dev.waybill.naming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.config.ConfigurationException;
import dev.waybill.order.OpenOrders;
import dev.waybill.partner.RenameHistory.Kind;
import dev.waybill.storage.Database;
import dev.waybill.testing.Storage;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.beans.BeanUtils;

/** The SQL of a rename, on rows that are written by hand. */
class RenamerTest {
    /**
     * A row for every place that a name can be. {@code <S>} and {@code <P>} must follow the rename of the store "shop"
     * and the provider "bob". Where those words are written out, they must stay.
     */
    private static final String EVERY_PLACE = """
            orders (id, store, order_id, status, state, created_at) VALUES (1, '<S>', 'shop/1', 'submitted', '{"format":2,"order":{"ref":{"store":"<S>","id":"shop/1"},"stated":{"number":"bob","properties":{"store":"shop"}},"later":[{"price":8.50,"big":12345678901234567890.10,"provider":"<P>"}],"ledger":{"lines":[{"reroutes":{"":"<P>","LID":"bobby"}}],"fulfilments":[{"provider":"<P>","state":{"provider":"<P>"}}]},"hookState":{"provider":"bob"}}}', 0)
            orders (id, store, order_id, status, state, created_at) VALUES (2, 'shop2', 'A', 'failed', '{"ref":{"store":"shop2"},"fulfilments":[{"discrepancy":{"explanation":"<P> cancelled 1"}}],"reroutes":{"MUG":"<P>"}}', 0)
            order_terms VALUES ('\t<P>', 1), ('bob', 1)
            fulfilments VALUES ('f', '<S>', 'shop/1', '<P>', 'r', 'bob', 1, NULL, 0)
            events VALUES (1, 'work.attempt_failed', 0, '<S>', 'A', '<P>', 'bob'), (2, 'partner.paused', 0, NULL, NULL, '<S>', ''), (3, 'connection.made', 0, NULL, NULL, 'stores-<S>', '')
            WORK (1, 'review/<S>/shop/1/5', 'orders', 'review', '<S>', 'shop/1', '5', 'FREE', 0)
            WORK (2, 'submit/f/0', 'providers.<P>', 'submit', '<S>', 'A', 'f', 'FREE', 0)
            WORK (3, 'inboxes.<P>/collect', 'inboxes.<P>', 'collect', NULL, NULL, '', 'FREE', 0)
            WORK (4, 'providers.<P>/batch/2026', 'providers.<P>', 'batch', NULL, NULL, 'b', 'FREE', 0)
            WORK (5, 'stores.<S>/check-webhooks', 'stores.<S>', 'check-webhooks', NULL, NULL, '<S>', 'FREE', 0)
            WORK (6, 'evt_1', 'stock.<S>', 'publish', NULL, NULL, '{"data":{"store":"<S>","sku":"shop"}}', 'FREE', 0)
            WORK (7, 'hook_1', 'hooks', 'after', '<S>', 'A', '{"order":{"store":"<S>"},"data":{"partner":"<P>"},"state":{"store":"shop"}}', 'FREE', 0)
            WORK (8, 'subscribers.ops/digest/<P>', 'subscribers.ops', 'digest', NULL, NULL, '<P>', 'FREE', 0)
            WORK (9, 'import/1', 'inboxes.<P>', 'import', NULL, NULL, '{"file":{"provider":"<P>"}}', 'FREE', 0)
            WORK (10, 'evt_2', 'catalogue', 'stock', NULL, NULL, '{"provider":"<P>","skus":["bob"],"store":"<S>"}', 'FREE', 0)
            WORK (11, 'kafka.main/shop/0/1', 'kafka.main', 'order', NULL, NULL, '{"place":"shop/0/1","key":"<S>/A"}', 'FREE', 0)
            WORK (12, 'connections.providers-<P>/keep-alive', 'connections.providers-<P>', 'keep-alive', NULL, NULL, '', 'FREE', 0)
            WORK (13, 'missing/<S>/B', 'stores.<S>', 'missing', '<S>', 'B', '{shop', 'FREE', 0)
            WORK (14, 'carriers.ups/track', 'carriers.ups', 'track', NULL, NULL, 'shop', 'FREE', 0)
            dead_letters (id, work_id, lane, task, store, order_id, cause, reason, attempts, created_at) VALUES (1, 2, 'providers.<P>', 'submit', '<S>', 'A', 'REFUSED', 'bob', 1, 0)
            findings VALUES ('missing/<S>/B', 'stores.<S>', 'missing', '<S>', 'B', '', '', 0, 0, NULL), ('providers.<P>/stray', 'providers.<P>', 'stray', NULL, NULL, '', '', 0, 0, NULL), ('lost/f', 'providers.<P>', 'lost', '<S>', 'A', '', '', 0, 0, NULL)
            lane_pauses VALUES ('providers.<P>', 1, NULL)
            lane_successes VALUES ('stock.<S>', 1)
            task_pauses VALUES ('stores.<S>', 'read', 1, NULL, 0, NULL)
            audits VALUES ('stores.<S>', 1, '{"store":"<S>"}'), ('providers.<P>', 1, NULL)
            partner_jobs VALUES ('providers.<P>', 'poll', 1, NULL, 0)
            partner_log VALUES (1, 'SYNC', 'providers.<P>', 0, '', NULL)
            calls VALUES (1, '<S>', 'A', 0, 'providers.<P>', '', '{"store":"shop"}', 200, '')
            digest_entries VALUES (1, 'subscribers.ops', '<P>', 0, 't', '<S>', 'A', '', 0)
            supplier_files VALUES (1, 'b', '<P>', 'bob.csv', NULL, 0, NULL, NULL)
            supplier_file_members VALUES ('b', 'f', '<S>', 'A')
            supplier_sightings VALUES ('<P>', 'TRACKING', 'a.csv', 1, 1, 1, 'READ')
            followed_parcels VALUES (1, '<S>', 'A', 'f', 's', 'ups', '1Z', 0, 0, '{"provider":"<P>"}', 'provider', 'ups,provider', 0, NULL)
            mappings VALUES ('MUG', '{"channels":{"<S>":{},"bob":{}},"providers":{"<P>":{"metadata":{"provider":"bob"}},"shop":{}}}', 0)
            mapping_versions VALUES (1, 'MUG', 1, '{"channels":{"<S>":{}},"providers":{"<P>":{}}}')
            identifiers VALUES ('channel', '<S>', 'sku', 'M', 'MUG'), ('provider', '<P>', 'sku', 'M', 'MUG'), ('provider', 'shop', 'sku', 'M', 'MUG')
            mapping_exports VALUES ('e', '{"filter":{"provider":"<P>","channel":"<S>"}}', 0)
            pushed_products VALUES ('<P>', 'M', 'd', NULL)
            stock VALUES ('<P>', 'M', '', 1, 0, 0, 0)
            owed_stock VALUES ('<S>', 'A', 'f', '<P>', 'M', 1, NULL)
            published_stock VALUES ('<S>', 'M', 1, 0, 7, 'evt_1'), ('', 'MUG', 1, 0, 0, '')
            parcel_checks VALUES ('<S>', 'A', 0, 0, NULL)
            store_orders VALUES ('<S>', 'A', 1, '{"workKey":"read/1"}', NULL, NULL)
            store_polls VALUES ('<S>', 1)
            """;

    private static final Rename STORE = new Rename(Kind.STORE, "shop", "web", Set.of());
    private static final Rename PROVIDER = new Rename(Kind.PROVIDER, "bob", "depot", Set.of());

    @TempDir
    Path folder;

    @AutoClose
    Database database;

    @ParameterizedTest
    @EnumSource
    void everyPlaceIsRenamedAndNothingElseIsTouched(Storage storage) {
        database = new Database(storage.settings(folder));
        insert(EVERY_PLACE.replace("<S>", "web").replace("<P>", "depot"));
        List<String> expected = dump();
        clear();
        insert(EVERY_PLACE.replace("<S>", "shop").replace("<P>", "bob"));

        apply(STORE, PROVIDER);
        assertThat(dump()).containsExactlyElementsOf(expected);
        apply(STORE, PROVIDER);
        assertThat(dump()).as("After a repeat").containsExactlyElementsOf(expected);

        if (storage == Storage.SQLITE) {
            assertThat(strings("""
                            SELECT DISTINCT t.name FROM sqlite_master t, pragma_table_info(t.name) c
                            WHERE t.type = 'table' AND c.name IN ('store', 'provider', 'partner', 'lane')"""))
                    .as("A new table that holds names needs a row above, and a line in Renamer")
                    .allSatisfy(table -> assertThat(expected).anyMatch(row -> row.startsWith(table + " ")));
        }
    }

    @ParameterizedTest
    @EnumSource
    void rowsUnderBothNamesAreMergedOrRefusedWhole(Storage storage) {
        database = new Database(storage.settings(folder));
        insert("""
                WORK (1, 'providers.bob/poll', 'providers.bob', 'poll', NULL, NULL, '', 'FREE', 0), (2, 'providers.depot/poll', 'providers.depot', 'poll', NULL, NULL, '', 'FREE', 0)
                WORK (3, 'providers.bob/batch/1', 'providers.bob', 'batch', NULL, NULL, 'a', 'FREE', 0), (4, 'providers.depot/batch/1', 'providers.depot', 'batch', NULL, NULL, 'b', 'FREE', 0)
                WORK (5, 'evt_old', 'stock.shop', 'publish', NULL, NULL, '', 'FREE', 0)
                dead_letters (work_id, lane, task, cause, reason, attempts, created_at) VALUES (1, 'providers.bob', 'poll', 'REFUSED', '', 1, 0)
                lane_pauses VALUES ('providers.bob', 9, 'Paused by staff'), ('providers.depot', 1, NULL)
                stock VALUES ('bob', 'M', 'east', 5, 0, 0, 0), ('depot', 'M', 'west', 3, 0, 0, 1)
                published_stock VALUES ('shop', 'M', 5, 0, 7, 'evt_old'), ('web', 'M', 3, 0, 1, 'evt_new')
                store_polls VALUES ('shop', 1), ('web', 2)
                orders (id, store, order_id, status, state, created_at) VALUES (1, 'shop', 'A', 'submitted', '{}', 0), (2, 'web', 'A', 'shipped', '{}', 0)
                order_terms VALUES ('\tbob', 1), ('\tdepot', 1)
                store_orders VALUES ('shop', 'A', 1, 'with parcels', NULL, NULL), ('web', 'A', 0, 'only seen', NULL, NULL)
                mappings VALUES ('MUG', '{"sku":"MUG","providers":{"bob":{"primary":{"sku":"M"}},"depot":{"primary":{"sku":"N"}}}}', 0)
                """);

        assertRefused("'shop' cannot be renamed to 'web': both names have 1 order (A)");
        run("DELETE FROM orders WHERE id = 2");
        assertRefused("both names have a fulfilment of 1 open order (web/A)");
        run("UPDATE orders SET status = 'shipped'");
        assertRefused("the two names disagree in 1 mapping (MUG)");
        run("UPDATE mappings SET mapping = replace(mapping, '\"N\"', '\"M\"')");

        apply(STORE, PROVIDER);
        assertThat(strings("SELECT id || ' ' || lane FROM work"))
                .containsExactlyInAnyOrder("2 providers.depot", "3 providers.depot", "4 providers.depot");
        assertThat(strings("SELECT outcome FROM dead_letters")).containsExactly("SUPERSEDED");
        assertThat(dump())
                .filteredOn(row -> !row.matches("(work|dead_letters|orders) .*"))
                .containsExactly(
                        "lane_pauses [providers.depot, 9, Paused by staff]",
                        "mappings [MUG, {\"sku\":\"MUG\",\"providers\":{\"depot\":{\"primary\":{\"sku\":\"M\"}}}}, 0]",
                        "order_terms [\tdepot, 1]",
                        "published_stock [web, M, 3, 0, 7, evt_new]",
                        "stock [depot, M, west, 3, 0, 0, 1]",
                        "store_orders [web, A, 1, with parcels, null, null]",
                        "store_polls [web, 1]");

        clear();
        insert(
                "events VALUES (1, 'inventory.updated', 0, NULL, NULL, 'shop', ''), (2, 'shipment.shipped', 0, 'shop', 'A', 'shop', '')");
        apply(new Rename(Kind.STORE, "shop", "web", Set.of("shop")));
        assertThat(strings("SELECT partner FROM events ORDER BY id"))
                .as("A provider that shares the store's name keeps its events")
                .containsExactly("web", "shop");
    }

    private void assertRefused(String why) {
        List<String> before = dump();
        assertThatThrownBy(() -> apply(STORE, PROVIDER))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(why);
        assertThat(dump()).isEqualTo(before);
    }

    private void apply(Rename... renames) {
        NameColumns columns = new NameColumns(database);
        Renamer renamer = new Renamer(
                database,
                columns,
                new WorkRenamer(database, columns, Clock.systemUTC()),
                new MappingRenamer(database, columns),
                // A rename reads no order through the repository.
                (OpenOrders) BeanUtils.instantiateClass(OpenOrders.class.getDeclaredConstructors()[0], database, null));
        database.write(() -> List.of(renames).forEach(renamer::apply));
    }

    private void insert(String rows) {
        rows.replace(
                        "WORK ",
                        "work (id, work_key, lane, task, store, order_id, subject, sequencing, created_at) VALUES ")
                .lines()
                .forEach(row -> run("INSERT INTO " + row));
    }

    private void clear() {
        tables().forEach(table -> run("DELETE FROM " + table));
    }

    private List<String> dump() {
        List<String> rows = new ArrayList<>();
        for (String table : tables()) {
            database.sql("SELECT * FROM " + table).query(row -> {
                List<String> values = new ArrayList<>();
                for (int at = 1; at <= row.getMetaData().getColumnCount(); at++) {
                    values.add(row.getString(at));
                }
                rows.add(table + " " + values);
            });
        }
        return rows.stream().sorted().toList();
    }

    private List<String> tables() {
        return strings(
                        database.shared().isPresent()
                                ? "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"
                                : "SELECT name FROM sqlite_master WHERE type = 'table'")
                .stream()
                .filter(table -> !table.matches("(flyway|sqlite)_.*"))
                .toList();
    }

    private List<String> strings(String query) {
        return database.sql(query).query(String.class).list();
    }

    private void run(String statement) {
        database.write(() -> database.sql(statement).run());
    }
}
