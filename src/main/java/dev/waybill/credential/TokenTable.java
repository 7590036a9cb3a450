package dev.waybill.credential;

import dev.waybill.json.Json;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The SQL of tokens. Every change names the generation that it follows, so a slow writer cannot undo a newer one. */
@Component
class TokenTable {
    /** @param fault why an admin must connect it again */
    record Held(
            @Nullable TokenSet tokens,
            long generation,
            Instant renewingUntil,
            @Nullable String fault) {}

    private final Database database;
    private final Vault vault;

    TokenTable(Database database, Vault vault) {
        this.database = database;
        this.vault = vault;
    }

    Held read(OAuthConnection connection) {
        String id = id(connection);
        return database.sql("SELECT * FROM tokens WHERE id = ?", id)
                .query((row, n) -> {
                    String sealed = row.getString("sealed");
                    TokenSet tokens = sealed == null
                            ? null
                            : vault.open(id, sealed)
                                    .map(json -> Json.read(json, TokenSet.class))
                                    .orElse(null);
                    boolean locked = sealed != null && tokens == null && connection.needsConsent();
                    return new Held(
                            tokens,
                            row.getLong("generation"),
                            Columns.instant(row, "renewing_until"),
                            locked ? "its tokens were stored under another encryption key" : row.getString("fault"));
                })
                .optional()
                .orElse(new Held(null, 0, Instant.EPOCH, null));
    }

    /** Whether the caller now has the sole right to renew, on any node. */
    boolean claim(OAuthConnection connection, Held held, Instant now, Instant until) {
        return database.writeAndGet(
                () -> database.sql("""
                INSERT INTO tokens (id, generation, renewing_until) VALUES (?, 0, ?)
                ON CONFLICT (id) DO UPDATE SET renewing_until = excluded.renewing_until
                WHERE tokens.generation = ? AND tokens.renewing_until <= ? AND tokens.fault IS NULL""", id(connection), until.toEpochMilli(), held.generation, now.toEpochMilli())
                                .update()
                        == 1);
    }

    void renewed(OAuthConnection connection, long generation, TokenSet tokens) {
        database.write(() -> database.sql(
                        "UPDATE tokens SET sealed = ?, generation = generation + 1, renewing_until = 0, fault = NULL WHERE id = ? AND generation = ?",
                        seal(connection, tokens),
                        id(connection),
                        generation)
                .run());
    }

    /** Ends a claim and leaves the tokens as they are. */
    void release(OAuthConnection connection, long generation, @Nullable String fault) {
        database.write(() -> database.sql(
                        "UPDATE tokens SET renewing_until = 0, fault = ? WHERE id = ? AND generation = ?",
                        fault,
                        id(connection),
                        generation)
                .run());
    }

    /** @param tokens null to disconnect */
    void replace(OAuthConnection connection, @Nullable TokenSet tokens) {
        database.write(() -> database.sql("""
                INSERT INTO tokens (id, sealed, generation, renewing_until) VALUES (?, ?, 1, 0)
                ON CONFLICT (id) DO UPDATE SET sealed = excluded.sealed, generation = tokens.generation + 1, renewing_until = 0, fault = NULL""", id(connection), tokens == null ? null : seal(connection, tokens))
                .run());
    }

    /** Seals them anew, since they open only under their id. Tokens that the other already has are newer, and stay. */
    void move(OAuthConnection from, OAuthConnection to) {
        Held held = read(from);
        if (held.tokens() != null) {
            if (read(to).tokens() == null) {
                replace(to, held.tokens());
                release(to, read(to).generation(), held.fault());
            }
            database.write(() ->
                    database.sql("DELETE FROM tokens WHERE id = ?", id(from)).run());
        }
    }

    private String seal(OAuthConnection connection, TokenSet tokens) {
        return vault.seal(id(connection), Json.write(tokens));
    }

    /** Nodes with different keys each keep a client-credentials token, instead of overwriting each other's for ever. */
    private String id(OAuthConnection connection) {
        return connection.needsConsent()
                ? connection.fingerprint()
                : Text.digest(connection.fingerprint() + vault.keyId());
    }
}
