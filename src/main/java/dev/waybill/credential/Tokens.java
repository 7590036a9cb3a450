package dev.waybill.credential;

import static java.util.Objects.requireNonNull;

import dev.waybill.config.Secret;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Hands out access tokens. One caller in the cluster renews at a time, and what it gets is committed before any use. */
@Component
public class Tokens {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);
    private static final Duration GLANCE = Duration.ofMillis(20);

    private record Renewal(long generation, TokenSet tokens) {}

    private final TokenTable table;
    private final TokenServer server;
    private final Outbox outbox;
    private final Clock clock;
    /** A rotated refresh token exists nowhere else, so it is kept until the database takes it. */
    private final Map<String, Renewal> uncommitted = new ConcurrentHashMap<>();

    Tokens(TokenTable table, TokenServer server, Outbox outbox, Clock clock) {
        this.table = table;
        this.server = server;
        this.outbox = outbox;
        this.clock = clock;
    }

    static Work keepAliveOf(OAuthConnection connection) {
        return Work.chore(connection.lane(), "keep-alive", "");
    }

    /** @param rejected a token that must not be handed out again */
    Secret accessToken(OAuthConnection connection, @Nullable Secret rejected) {
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        while (true) {
            commitRenewal(connection);
            TokenTable.Held held = table.read(connection);
            TokenSet tokens = held.tokens();
            Instant now = clock.instant();
            TokenSet working = tokens != null
                            && tokens.expiresAt().isAfter(now)
                            && !tokens.access().equals(rejected)
                    ? tokens
                    : null;
            Optional<String> obstacle = obstacle(connection, held);
            if (working != null
                    && (working.renewAt().isAfter(now) || held.renewingUntil().isAfter(now) || obstacle.isPresent())) {
                return working.access();
            } else if (obstacle.isPresent()) {
                throw reconnect(connection, obstacle.get());
            } else if (!held.renewingUntil().isAfter(now)
                    && table.claim(
                            connection, held, now, now.plus(connection.timeout().multipliedBy(3)))) {
                return renew(connection, held, working);
            } else if (System.nanoTime() - deadline > 0) {
                throw Failure.notYet("Waiting for a new token for " + connection.lane(), Duration.ofSeconds(1));
            }
            LockSupport.parkNanos(GLANCE.toNanos());
        }
    }

    long generationOf(OAuthConnection connection) {
        return table.read(connection).generation();
    }

    /** Uses a refresh token that has lain idle for half its life, and books the next look. */
    void keepAlive(OAuthConnection connection, Attempt attempt) {
        TokenSet idle = table.read(connection).tokens();
        if (idle != null && !idle.keepAliveAt().isAfter(clock.instant())) {
            accessToken(connection, idle.access());
        }
        TokenSet current = table.read(connection).tokens();
        outbox.finish(attempt, () -> {
            if (current != null && current.refresh() != null) {
                outbox.add(keepAliveOf(connection), current.keepAliveAt());
            }
        });
    }

    /** Why only an admin can get it a new token. */
    static Optional<String> obstacle(OAuthConnection connection, TokenTable.Held held) {
        TokenSet tokens = held.tokens();
        if (!connection.needsConsent() || held.fault() != null) {
            return Optional.ofNullable(held.fault());
        }
        return tokens == null
                ? Optional.of("it is not connected")
                : tokens.refresh() == null ? Optional.of("it was given no refresh token") : Optional.empty();
    }

    /** @param working what to fall back on if the server cannot be reached */
    private Secret renew(OAuthConnection connection, TokenTable.Held held, @Nullable TokenSet working) {
        TokenSet fresh;
        try {
            fresh = connection.needsConsent()
                    ? refresh(connection, requireNonNull(held.tokens()))
                    : server.clientCredentials(connection);
        } catch (TokenServer.GrantRefused refusal) {
            String fault = "its refresh token was refused (" + refusal.getMessage() + ")";
            table.release(connection, held.generation(), fault);
            throw reconnect(connection, fault);
        } catch (RuntimeException failure) {
            if (working == null) {
                table.release(connection, held.generation(), null);
                throw failure;
            }
            fresh = working.renewedLater(clock.instant());
        }
        uncommitted.put(connection.name(), new Renewal(held.generation(), fresh));
        commitRenewal(connection);
        return fresh.access();
    }

    private TokenSet refresh(OAuthConnection connection, TokenSet old) {
        return server.refresh(connection, requireNonNull(old.refresh())).after(old);
    }

    private void commitRenewal(OAuthConnection connection) {
        Renewal renewal = uncommitted.get(connection.name());
        if (renewal != null) {
            table.renewed(connection, renewal.generation, renewal.tokens);
            uncommitted.remove(connection.name(), renewal);
        }
    }

    private static Failure reconnect(OAuthConnection connection, String why) {
        return Failure.of(
                Failure.Kind.CREDENTIALS,
                "%s: %s. To reconnect, POST /api/v1/connections/%s/connect"
                        .formatted(connection.lane(), why, connection.name()));
    }
}
