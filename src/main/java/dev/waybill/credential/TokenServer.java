package dev.waybill.credential;

import dev.waybill.config.Secret;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Calls;
import dev.waybill.partner.PublicUrl;
import dev.waybill.partner.Reply;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Talks to a connection's authorization server through its {@code http} route. */
@Component
class TokenServer {
    static final String CALLBACK = "/oauth/callback";

    /** The server no longer honours the code or refresh token, and no retry will change that. */
    static final class GrantRefused extends RuntimeException {
        GrantRefused(String said) {
            super(said, null, false, false);
        }
    }

    private final Calls routes;
    private final PublicUrl publicUrl;

    TokenServer(Calls routes, PublicUrl publicUrl) {
        this.routes = routes;
        this.publicUrl = publicUrl;
    }

    TokenSet clientCredentials(OAuthConnection connection) {
        return obtain(connection, new TokenRequests(connection).clientCredentials());
    }

    TokenSet exchange(OAuthConnection connection, String code, Secret verifier) {
        return obtain(connection, new TokenRequests(connection).exchange(code, publicUrl.of(CALLBACK), verifier));
    }

    TokenSet refresh(OAuthConnection connection, Secret token) {
        return obtain(
                connection,
                new TokenRequests(connection)
                        .refresh(token, Optional.ofNullable(publicUrl.base()).map(base -> publicUrl.of(CALLBACK))));
    }

    /** False if the server has no way to revoke. */
    boolean revoke(OAuthConnection connection, Secret token) {
        String path = connection.dialect().revokePath();
        if (path != null) {
            send(connection, new TokenRequests(connection).revoke(path, token));
        }
        return path != null;
    }

    private TokenSet obtain(OAuthConnection connection, Call call) {
        return TokenSet.from(send(connection, call), connection.dialect().refreshLife())
                .orElseThrow(() -> Failure.of(
                        Failure.Kind.TRANSIENT, connection.lane() + ": the server's answer holds no access token"));
    }

    /** Whatever goes wrong here is no fault of the work that wanted the token, so it is never refused for it. */
    private Reply send(OAuthConnection connection, Call call) {
        Reply reply;
        try {
            reply = routes.request("direct:" + connection.lane() + ".http", call.expecting(404), Reply.class);
        } catch (Failure failure) {
            throw switch (failure.kind()) {
                case REFUSED -> misdirected(failure.reason());
                // Without a token no call can go, so this is for the whole lane.
                case CREDENTIALS -> Failure.of(Failure.Kind.CREDENTIALS, failure.reason());
                case UNKNOWN_OUTCOME ->
                    Failure.of(Failure.Kind.TRANSIENT, failure.reason()).withoutRedelivery();
                default -> failure;
            };
        }
        if (reply.status() / 100 == 2) {
            return reply;
        }
        if (reply.status() == 404) {
            throw misdirected(connection.lane().partner() + " answered 404"
                    + (reply.message().isEmpty() ? "" : ": " + reply.message()));
        }
        if (connection.needsConsent() && reply.json().path("error").asString("").equals("invalid_grant")) {
            throw new GrantRefused(reply.message());
        }
        throw Failure.of(
                Failure.Kind.CREDENTIALS,
                "%s was refused a token (%d %s). Check its client-id, client-secret and scopes%s"
                        .formatted(
                                connection.lane(),
                                reply.status(),
                                reply.message(),
                                connection.needsConsent() ? ", or reconnect it" : ""));
    }

    private static Failure misdirected(String said) {
        return Failure.of(Failure.Kind.CREDENTIALS, said + ". Check its base-url and token-path");
    }
}
