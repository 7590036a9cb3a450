package dev.waybill.credential;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.config.Secret;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import java.util.List;
import java.util.Objects;
import org.apache.camel.Body;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;

/** The route steps that put one connection's token on a request. */
public final class Authorizer {
    private static final String SENT = "waybillAuthorized";

    private record Sent(Call call, Secret token) {}

    private final Connection connection;
    private final Tokens tokens;

    Authorizer(Connection connection, Tokens tokens) {
        this.connection = connection;
        this.tokens = tokens;
    }

    /** A 401 comes back as a reply only where another token could help. */
    public Call authorize(@Body Call call, Exchange exchange) {
        Secret token = tokenFor(call, null);
        exchange.setProperty(SENT, new Sent(call, token));
        return with(connection instanceof OAuthConnection ? call.expecting(401) : call, token);
    }

    public Call authorizeAgain(Exchange exchange) {
        Sent sent = requireNonNull(exchange.getProperty(SENT, Sent.class));
        return with(sent.call, tokenFor(sent.call, sent.token));
    }

    /** For a team's own route. If the message is a 401 to the token that this step gave it, it gets a new one. */
    public void setHeader(Exchange exchange) {
        Message message = exchange.getMessage();
        boolean refused = Objects.equals(message.getHeader(Exchange.HTTP_RESPONSE_CODE, Integer.class), 401);
        Secret token = token(refused ? exchange.getProperty(SENT + headerName(), Secret.class) : null);
        exchange.setProperty(SENT + headerName(), token);
        message.setHeader(headerName(), headerValue(token));
    }

    public void keepAlive(@Variable(Attempt.VARIABLE) Attempt attempt) {
        tokens.keepAlive((OAuthConnection) connection, attempt);
    }

    private Secret tokenFor(Call call, @Nullable Secret rejected) {
        try {
            return token(rejected);
        } catch (Failure failure) {
            throw call.unsent(failure);
        }
    }

    private Secret token(@Nullable Secret rejected) {
        return connection instanceof OAuthConnection oauth
                ? tokens.accessToken(oauth, rejected)
                : ((StaticKey) connection).key();
    }

    private Call with(Call call, Secret token) {
        return call.withHeader(headerName(), headerValue(token)).carrying(List.of(token));
    }

    private String headerName() {
        return requireNonNullElse(connection.header(), "Authorization");
    }

    private String headerValue(Secret token) {
        return (connection.header() == null ? "Bearer " : "") + token.reveal();
    }
}
