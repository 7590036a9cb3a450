package dev.waybill.proof.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.json.Json;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.testing.TestOrder;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Fills a site with finished orders: one goes all the way for real, and its rows are copied under new ids. */
final class History {

    static final String FIRST = "h0000000";

    private static final List<String> TABLES = List.of("orders", "order_terms", "fulfilments", "events", "calls");

    private History() {}

    /** Leaves the site stopped. */
    static void fill(Site site, int orders) throws Exception {
        Load load = site.start("");
        String path = "/stores/shop/orders/" + FIRST;
        site.rig.api.put(
                path,
                TestOrder.mugs()
                        .with("/number", FIRST)
                        .with("/email", FIRST + "@example.com")
                        .json());
        load.awaitEvents(1);
        ShipBobSandbox.StoredOrder stored = site.rig.shipBob.orders().get(0);
        site.rig.shipBob.ship(stored.shipmentIds().get(0), "UPS", "1Z" + FIRST);
        site.rig.shipBob.deliver(stored.shipmentIds().get(0));
        load.awaitEvents(2);
        assertThat(Json.text(site.rig.api.get(path).json(), "status")).isEqualTo("delivered");
        site.stop();

        with(site, "journal_mode=off&synchronous=off&cache_size=-2000000", sql -> {
            sql.sql("""
                    CREATE TEMP TABLE copies AS
                    WITH RECURSIVE count(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM count WHERE n + 1 < ?)
                    SELECT n, printf('h%07d', n) AS number, lower(hex(randomblob(16))) AS reference FROM count""").param(orders).update();
            TABLES.forEach(table -> copy(sql, table, stored));
            assertThat(sql.sql("SELECT count(*) FROM orders")
                            .query(Integer.class)
                            .single())
                    .isEqualTo(orders);
        });
        try (var file = FileChannel.open(site.database(), StandardOpenOption.WRITE)) {
            file.force(false);
        }
    }

    /** For a site that is idle. */
    static void forget(Site site) throws SQLException {
        with(
                site,
                "busy_timeout=60000",
                sql -> TABLES.forEach(table -> sql.sql("DELETE FROM " + table).update()));
    }

    private static void copy(JdbcClient sql, String table, ShipBobSandbox.StoredOrder first) {
        Map<String, String> values = new LinkedHashMap<>();
        sql.sql("SELECT name, type FROM pragma_table_info(?)").param(table).query(row -> {
            String column = row.getString("name");
            if (row.getString("type").equals("TEXT")) {
                values.put(
                        column,
                        "replace(replace(replace(%s, '%s', number), '%s', reference), '%d', 100000000 + n)"
                                .formatted(column, FIRST, first.referenceId(), first.id()));
            } else if (!column.equals("id")) {
                values.put(column, column.equals("order_row") ? "order_row + n" : column);
            }
        });
        sql.sql("CREATE TEMP TABLE first_%1$s AS SELECT * FROM %1$s".formatted(table))
                .update();
        sql.sql("INSERT INTO %s (%s) SELECT %s FROM copies CROSS JOIN first_%1$s"
                        .formatted(table, String.join(", ", values.keySet()), String.join(", ", values.values())))
                .update();
    }

    private static void with(Site site, String pragmas, Consumer<JdbcClient> use) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + site.database() + "?" + pragmas)) {
            use.accept(JdbcClient.create(new SingleConnectionDataSource(connection, true)));
        }
    }
}
