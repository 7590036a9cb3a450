package dev.waybill.catalog.mapping;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.access.ApiKeys;
import dev.waybill.json.Json;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Answers a repeat of a request that has an {@code Idempotency-Key} as the first was answered, for a day. */
@Component
class IdempotentReplies {
    private record Kept(String request, int status, String reply) {}

    private static final Duration KEPT_FOR = Duration.ofDays(1);

    private final Mappings mappings;
    private final Database database;
    private final Clock clock;

    IdempotentReplies(Mappings mappings, Database database, Clock clock) {
        this.mappings = mappings;
        this.database = database;
        this.clock = clock;
    }

    /** The reply is committed with the change. A refusal changes nothing, so it is not kept. */
    ResponseEntity<JsonNode> once(
            HttpServletRequest request, JsonNode body, Function<Mappings.Editor, ResponseEntity<?>> change) {
        String caller = (String) requireNonNull(request.getAttribute(ApiKeys.CALLER));
        String key =
                requireNonNullElse(request.getHeader("Idempotency-Key"), "").strip();
        String id = Text.digest(caller + "\n" + key);
        String asked = Text.digest(request.getRequestURI() + body);
        Kept kept = mappings.write(
                caller,
                editor -> find(id).orElseGet(() -> {
                    ResponseEntity<?> reply = change.apply(editor);
                    Kept fresh =
                            new Kept(asked, reply.getStatusCode().value(), Json.write(requireNonNull(reply.getBody())));
                    if (!key.isEmpty()) {
                        database.sql(
                                        "INSERT INTO idempotent_replies (id, request, status, reply, at) VALUES (?, ?, ?, ?, ?)",
                                        id,
                                        asked,
                                        fresh.status,
                                        fresh.reply,
                                        clock.millis())
                                .run();
                    }
                    return fresh;
                }));
        if (!kept.request.equals(asked)) {
            throw MappingError.Code.IDEMPOTENCY_CONFLICT.of(
                    "That Idempotency-Key was already used for a different request");
        }
        return ResponseEntity.status(kept.status).body(Json.MAPPER.readTree(kept.reply));
    }

    private Optional<Kept> find(String id) {
        database.sql(
                        "DELETE FROM idempotent_replies WHERE at < ?",
                        clock.instant().minus(KEPT_FOR).toEpochMilli())
                .run();
        return database.sql("SELECT request, status, reply FROM idempotent_replies WHERE id = ?", id)
                .query((row, n) -> new Kept(row.getString(1), row.getInt(2), row.getString(3)))
                .optional();
    }
}
