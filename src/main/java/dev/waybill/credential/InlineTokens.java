package dev.waybill.credential;

import dev.waybill.storage.Database;
import org.springframework.stereotype.Component;

/** A connection that is spelled out in a partner's settings is named after the partner, and its tokens go by that name. */
@Component
public class InlineTokens {
    private final Connections connections;
    private final TokenTable table;
    private final Database database;

    InlineTokens(Connections connections, TokenTable table, Database database) {
        this.connections = connections;
        this.table = table;
        this.database = database;
    }

    /** Takes names of connections, such as {@code stores-shop}. It joins the caller's transaction, and can be repeated. */
    public void rename(String former, String name) {
        if (connections.byName().get(name) instanceof OAuthConnection connection
                && !connections.byName().containsKey(former)) {
            table.move(connection.named(former), connection);
            database.sql("UPDATE consents SET connection = ? WHERE connection = ?", name, former)
                    .run();
        }
    }
}
