package dev.waybill.credential;

import static java.util.Objects.requireNonNullElse;

import com.nimbusds.oauth2.sdk.AuthorizationRequest;
import com.nimbusds.oauth2.sdk.ResponseMode;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import dev.waybill.api.ApiException;
import dev.waybill.config.Secret;
import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.event.Timeline;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Outbox;
import dev.waybill.partner.PublicUrl;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** The authorization code flow: an admin starts it, a person consents at the partner, and the browser comes back. */
@Component
public class Consents {
    /** @param authorizeUrl for the person to open */
    public record Invitation(URI authorizeUrl, Instant expiresAt) {}

    /** What the browser brings back. Each is empty if absent. */
    record Callback(String state, String code, String error, String errorDescription) {}

    private record Pending(String connection, String sealedVerifier, String by, Instant expiresAt) {}

    private static final Duration LIFE = Duration.ofMinutes(10);

    private final Connections connections;
    private final TokenServer server;
    private final TokenTable tokens;
    private final Vault vault;
    private final PublicUrl publicUrl;
    private final Database database;
    private final Outbox outbox;
    private final Timeline timeline;
    private final Clock clock;

    Consents(
            Connections connections,
            TokenServer server,
            TokenTable tokens,
            Vault vault,
            PublicUrl publicUrl,
            Database database,
            Outbox outbox,
            Timeline timeline,
            Clock clock) {
        this.connections = connections;
        this.server = server;
        this.tokens = tokens;
        this.vault = vault;
        this.publicUrl = publicUrl;
        this.database = database;
        this.outbox = outbox;
        this.timeline = timeline;
        this.clock = clock;
    }

    public Invitation start(String name, String by) {
        OAuthConnection connection = connections.consenting(name);
        State state = new State();
        CodeVerifier verifier = new CodeVerifier();
        URI page = new AuthorizationRequest.Builder(ResponseType.CODE, new ClientID(connection.clientId()))
                .endpointURI(connection.dialect().consentPage())
                .redirectionURI(URI.create(publicUrl.of(TokenServer.CALLBACK)))
                .scope(connection.scopes().isEmpty() ? null : Scope.parse(connection.scopes()))
                .responseMode(connection.dialect().formPost() ? ResponseMode.FORM_POST : null)
                .state(state)
                .codeChallenge(verifier, CodeChallengeMethod.S256)
                .build()
                .toURI();
        Instant expiresAt = clock.instant().plus(LIFE);
        database.write(() -> {
            database.sql("DELETE FROM consents WHERE expires_at < ?", clock.millis())
                    .run();
            database.sql(
                            "INSERT INTO consents (state_digest, connection, verifier, started_by, expires_at) VALUES (?, ?, ?, ?, ?)",
                            Text.digest(state.getValue()),
                            name,
                            vault.seal(name, verifier.getValue()),
                            by,
                            expiresAt.toEpochMilli())
                    .run();
        });
        return new Invitation(page, expiresAt);
    }

    /** Returns what to tell the person. */
    String finish(Callback callback) {
        Optional<Pending> found = take(callback.state);
        // A denial can come without its state.
        if (!callback.error.isEmpty()) {
            throw refusal(denial(callback));
        }
        Pending pending = found.orElseThrow(() -> refusal("This link has expired or has been used already."));
        OAuthConnection connection = connections.consenting(pending.connection);
        if (callback.code.isBlank()) {
            throw refusal("The partner sent no code.");
        }
        Secret verifier = new Secret(vault.open(pending.connection, pending.sealedVerifier)
                .orElseThrow(() -> refusal("It was started on a node with another encryption key.")));
        TokenSet granted;
        try {
            granted = server.exchange(connection, callback.code, verifier);
        } catch (TokenServer.GrantRefused | Failure e) {
            throw refusal("The partner did not accept the code: " + e.getMessage() + ".");
        }
        store(connection, granted, EventType.CONNECTION_MADE, "Connected by " + pending.by);
        List<String> missing = granted.lacks(connection.scopes());
        return connection.name() + " is connected."
                + (missing.isEmpty()
                        ? ""
                        : " These scopes were not granted, so calls that need them will fail: "
                                + String.join(", ", missing) + ".")
                + (granted.refresh() == null
                        ? " No refresh token came with it, so it will need connecting again when its token expires; most partners give one for the scope offline_access."
                        : "");
    }

    /** Returns whether the partner was told. If telling it fails, the tokens are kept so that it can be tried again. */
    public boolean disconnect(String name, String by) {
        OAuthConnection connection = connections.consenting(name);
        TokenSet held = tokens.read(connection).tokens();
        boolean revoked;
        try {
            revoked = held != null && server.revoke(connection, requireNonNullElse(held.refresh(), held.access()));
        } catch (TokenServer.GrantRefused alreadyDead) {
            revoked = true;
        } catch (Failure e) {
            throw new ApiException(HttpStatus.BAD_GATEWAY, "The token could not be revoked: " + e.reason());
        }
        store(connection, null, EventType.CONNECTION_ENDED, "Disconnected by " + by);
        return revoked;
    }

    private void store(OAuthConnection connection, @Nullable TokenSet granted, EventType type, String summary) {
        database.write(() -> {
            tokens.replace(connection, granted);
            outbox.withdraw(Tokens.keepAliveOf(connection).key());
            if (granted != null) {
                outbox.add(Tokens.keepAliveOf(connection));
                outbox.probePausedLanes();
            }
            timeline.record(Event.notice(type, clock.instant(), null, connection.lane(), summary));
        });
    }

    private Optional<Pending> take(String state) {
        return database.writeAndGet(() -> database.sql(
                                "DELETE FROM consents WHERE state_digest = ? RETURNING *", Text.digest(state))
                        .query((row, n) -> new Pending(
                                row.getString("connection"),
                                row.getString("verifier"),
                                row.getString("started_by"),
                                Columns.instant(row, "expires_at")))
                        .optional())
                .filter(pending -> pending.expiresAt.isAfter(clock.instant()));
    }

    private static String denial(Callback callback) {
        String detail = Text.oneLine(callback.error + " " + callback.errorDescription, 200);
        return switch (callback.error) {
            case "access_denied" -> "Access was denied at the partner (" + detail + ").";
            case "invalid_scope" ->
                "The partner does not offer this client all the scopes that were asked for (" + detail + ").";
            default -> "The partner refused the request (" + detail + ").";
        };
    }

    private static ApiException refusal(String why) {
        return new ApiException(HttpStatus.BAD_REQUEST, "Nothing was connected. " + why + " An admin can start again.");
    }
}
