package dev.waybill.credential;

import dev.waybill.config.Secret;
import dev.waybill.partner.Reply;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a server granted. It is stored only sealed.
 *
 * @param renewAt from when it is replaced, though it still works
 * @param keepAliveAt when the refresh token is used, if nothing has used it by then
 * @param scopes empty if the server did not say
 */
record TokenSet(
        Secret access,
        @Nullable Secret refresh,
        Instant renewAt,
        Instant expiresAt,
        Instant keepAliveAt,
        List<String> scopes) {
    private static final Duration UNSTATED_LIFE = Duration.ofDays(3650);

    /** Lifetimes count from when the request set out, so a slow reply cannot make a token look younger than it is. */
    static Optional<TokenSet> from(Reply reply, Duration usualRefreshLife) {
        JsonNode json = reply.json();
        String access = json.path("access_token").asString("");
        if (!access.matches("\\p{Graph}+")) {
            return Optional.empty();
        }
        String refresh = json.path("refresh_token").asString("");
        Duration life = seconds(json.path("expires_in")).orElse(UNSTATED_LIFE);
        Duration refreshLife = seconds(json.path("refresh_token_expires_in"))
                .or(() -> seconds(json.path("refresh_expires_in")))
                .orElse(usualRefreshLife);
        Instant asked = reply.askedAt();
        return Optional.of(new TokenSet(
                new Secret(access),
                refresh.isEmpty() ? null : new Secret(refresh),
                asked.plus(life.multipliedBy(4).dividedBy(5)),
                asked.plus(life),
                asked.plus(refreshLife.dividedBy(2)),
                Arrays.stream(json.path("scope").asString("").split("[\\s,]+"))
                        .filter(scope -> !scope.isEmpty())
                        .toList()));
    }

    /** A refresh need not repeat what has not changed. */
    TokenSet after(TokenSet earlier) {
        return new TokenSet(
                access,
                refresh == null ? earlier.refresh : refresh,
                renewAt,
                expiresAt,
                keepAliveAt,
                scopes.isEmpty() ? earlier.scopes : scopes);
    }

    /** After a failed renewal: try again when half of what is left has gone. */
    TokenSet renewedLater(Instant now) {
        return new TokenSet(
                access,
                refresh,
                now.plus(Duration.between(now, expiresAt).dividedBy(2)),
                expiresAt,
                keepAliveAt,
                scopes);
    }

    /** Servers are free to leave the two that are not permissions out of their answer. */
    List<String> lacks(List<String> asked) {
        return scopes.isEmpty()
                ? List.of()
                : asked.stream()
                        .filter(scope -> !scopes.contains(scope)
                                && !Set.of("openid", "offline_access").contains(scope))
                        .toList();
    }

    /** A number or a string. Zero is how some servers say "no limit". */
    private static Optional<Duration> seconds(JsonNode value) {
        long seconds = Math.min(value.asLong(0), UNSTATED_LIFE.toSeconds());
        return seconds > 0 ? Optional.of(Duration.ofSeconds(seconds)) : Optional.empty();
    }
}
