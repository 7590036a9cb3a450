package dev.waybill.storage;

import dev.waybill.config.ConfigurationException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * Lets a starting node see what the running ones use. A claim is a shared advisory lock on a connection of its own, so
 * it ends with its node, and also if that connection breaks. SQLite has one node and needs none.
 */
@Component
public class NodeClaims implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(NodeClaims.class);

    private final StorageSettings.@Nullable Postgres postgres;
    private final Database database;
    private @Nullable Connection connection;

    NodeClaims(StorageSettings settings, Database database) {
        this.postgres = settings.postgres();
        this.database = database;
    }

    /** Until this node stops. Any number of nodes can claim the same name. */
    public synchronized void claim(Collection<String> names) {
        if (postgres == null) {
            return;
        }
        try {
            if (connection == null) {
                connection = postgres.connect();
                // So that the server notices within a minute when this node's host has gone.
                run(
                        connection,
                        "SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3");
            }
            try (PreparedStatement lock =
                    connection.prepareStatement("SELECT pg_advisory_lock_shared(hashtextextended(?, 0))")) {
                for (String name : names) {
                    lock.setString(1, name);
                    lock.execute();
                }
            }
        } catch (SQLException e) {
            throw new ConfigurationException("waybill.database: " + e.getMessage());
        }
    }

    /** False if a node has claimed it. Otherwise, no node can until the caller's transaction ends. */
    public boolean tryReserve(String name) {
        return postgres == null
                || database.sql("SELECT pg_try_advisory_xact_lock(hashtextextended(?, 0))", name)
                        .query(Boolean.class)
                        .single();
    }

    @Override
    public synchronized void close() {
        if (connection != null) {
            try (Connection held = connection) {
                // Closing alone returns before the server has let go.
                held.setNetworkTimeout(Runnable::run, 2000);
                run(held, "SELECT pg_advisory_unlock_all()");
            } catch (SQLException alreadyLost) {
                log.debug("The claims had ended with their connection: {}", alreadyLost.getMessage());
            }
        }
    }

    private static void run(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
