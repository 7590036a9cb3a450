package dev.waybill.partner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.waybill.json.Json;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Failure.Kind;
import dev.waybill.outbox.LoggedCall;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.apache.camel.Body;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.http.HttpMethods;
import org.apache.hc.client5.http.ConnectTimeoutException;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** The steps either side of Camel's {@code http} endpoint: address a {@link Call}, then judge what came back. */
public final class HttpLink {
    /**
     * @param url null where each call's path is a whole URL
     * @param retryAfterHeader where this partner says how long to wait after a 429
     * @param redirectMeansLogin the partner answers a bad token by redirecting to its login page
     */
    public record Target(
            @Nullable PartnerUrl url,
            Duration timeout,
            String retryAfterHeader,
            boolean redirectMeansLogin,
            Scopes scopes) {
        public Target(@Nullable PartnerUrl url, Duration timeout, String retryAfterHeader, boolean redirectMeansLogin) {
            this(url, timeout, retryAfterHeader, redirectMeansLogin, Scopes.UNKNOWN);
        }
    }

    private record Sent(Call call, Instant at) {}

    private static final Set<String> STORE_READS = Set.of("read", "reread", "check-parcels");

    private static final String SENT = "waybillSent";
    private static final Duration DEFAULT_WAIT = Duration.ofSeconds(60);

    private final String partner;
    private final Target target;
    private final Clock clock;

    HttpLink(String partner, Target target, Clock clock) {
        this.partner = partner;
        this.target = target;
        this.clock = clock;
    }

    /** The client's own retries are off: they would repeat a POST unseen, and sleep through a Retry-After. */
    static CloseableHttpClient client(Duration timeout, int connections, DnsResolver resolver) {
        return HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setDnsResolver(resolver)
                        .setMaxConnPerRoute(connections + 1)
                        .setMaxConnTotal(connections + 1)
                        .setDefaultConnectionConfig(ConnectionConfig.custom()
                                .setConnectTimeout(Timeout.of(timeout))
                                .setSocketTimeout(Timeout.of(timeout))
                                .setValidateAfterInactivity(TimeValue.ofMilliseconds(200))
                                .build())
                        .build())
                .setDefaultRequestConfig(RequestConfig.custom()
                        .setConnectionRequestTimeout(Timeout.of(timeout))
                        .setResponseTimeout(Timeout.of(timeout))
                        .setProtocolUpgradeEnabled(false)
                        .build())
                .setUserAgent("Waybill")
                .disableAutomaticRetries()
                .disableRedirectHandling()
                .disableCookieManagement()
                .build();
    }

    public void address(@Body Call call, Exchange exchange) {
        exchange.setProperty(SENT, new Sent(call, clock.instant()));
        Message request = exchange.getMessage();
        request.setHeaders(new HashMap<>(call.headers()));
        URI uri = target.url == null ? URI.create(call.path()) : target.url.resolve(call.path());
        // As Camel's own type: given text, it searches all its converters on every call.
        request.setHeader(
                Exchange.HTTP_METHOD, HttpMethods.valueOf(call.method().name()));
        request.setHeader(Exchange.HTTP_URI, uri.toString().split("\\?", 2)[0]);
        if (uri.getRawQuery() != null) {
            request.setHeader(Exchange.HTTP_RAW_QUERY, uri.getRawQuery());
        }
        request.setHeader("Accept", "application/json");
        // The client would also offer every format that the spreadsheet reader's library knows by name.
        request.setHeader("Accept-Encoding", "gzip");
        if (call.payload() != null && !call.headers().containsKey(Exchange.CONTENT_TYPE)) {
            request.setHeader(Exchange.CONTENT_TYPE, "application/json");
        }
        request.setBody(call.payload());
    }

    /** Bytes go as they are, because they may have been signed. */
    public boolean needsMarshalling(Exchange exchange) {
        Object payload = exchange.getMessage().getBody();
        return payload != null && !(payload instanceof byte[]);
    }

    /** Always throws: no reply came. */
    public void unanswered(Exchange exchange) {
        Sent sent = requireNonNull(exchange.getProperty(SENT, Sent.class));
        Call call = sent.call;
        log(exchange, sent, 0, "");
        Exception cause = requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class));
        if (neverConnected(cause)) {
            throw call.unsent(Failure.of(Kind.TRANSIENT, "Cannot connect to " + partner + ": " + cause.getMessage()));
        }
        // A partner that has kept one worker waiting is not asked again at once.
        boolean timedOut = cause instanceof InterruptedIOException;
        throw Failure.of(
                call.safeToRepeat() && !timedOut ? Kind.TRANSIENT : Kind.UNKNOWN_OUTCOME,
                timedOut ? partner + " did not answer in time" : partner + " closed the connection without answering");
    }

    /** A success or an expected status is returned; anything else is thrown as its kind of {@link Failure}. */
    public Reply read(Exchange exchange) {
        Sent sent = requireNonNull(exchange.getProperty(SENT, Sent.class));
        Message response = exchange.getMessage();
        int status = requireNonNull(response.getHeader(Exchange.HTTP_RESPONSE_CODE, Integer.class));
        byte[] bytes = response.getBody(byte[].class);
        String body = bytes == null ? "" : new String(bytes, UTF_8);
        Reply reply = new Reply(status, status / 100 == 2 ? body : sent.call.mask(body), sent.at);
        log(exchange, sent, status, body);
        if (status / 100 == 2 || sent.call.expected().contains(status)) {
            response.setHeaders(new HashMap<>());
            if (exchange.getVariable(Attempt.VARIABLE) instanceof Attempt attempt) {
                attempt.noteAnswer();
            }
            return reply;
        }
        String answered = partner + " answered " + status;
        String said = reply.message().isEmpty() ? answered : answered + ": " + reply.message();
        if (status == 429) {
            throw sent.call.unsent(Failure.throttled(answered, waitAskedFor(response)));
        } else if (status == 401 || status == 403) {
            throw sent.call.unsent(Failure.forbidden(
                    answered + " to " + name(sent.call) + needsOf(sent.call) + "; check its credentials"));
        } else if (status == 404) {
            // A proxy or a deployment can answer this for a while. Only a call that expects it can read it as "gone".
            throw sent.call.unsent(Failure.of(
                    Kind.TRANSIENT,
                    said + " (" + name(sent.call)
                            + "); if it lasts, check its URL, and that it still has what was asked for"));
        } else if (status / 100 == 3) {
            throw target.redirectMeansLogin
                    ? Failure.of(Kind.CREDENTIALS, answered + ", a redirect to its login page; check the token")
                    : Failure.refused(answered + "; redirects are not followed, so configure the final URL");
        } else if (status >= 500 || status == 408 || status == 425) {
            throw Failure.of(sent.call.safeToRepeat() ? Kind.TRANSIENT : Kind.UNKNOWN_OUTCOME, said);
        }
        throw sent.call.unsent(Failure.refused(said));
    }

    private String needsOf(Call call) {
        List<String> scopes = target.scopes.neededBy(call);
        return scopes.isEmpty()
                ? ""
                : ", which needs the " + (scopes.size() == 1 ? "scope " : "scopes ") + String.join(" and ", scopes);
    }

    /** A whole URL is left out, because a webhook's can be a secret. */
    private String name(Call call) {
        return target.url == null
                ? call.method().name()
                : call.mask(call.toString().strip());
    }

    /** Headers and queries are left out. So is all that a store answers when it succeeds, which can hold payment data. */
    private static void log(Exchange exchange, Sent sent, int status, String reply) {
        if (exchange.getVariable(Attempt.VARIABLE) instanceof Attempt attempt
                && attempt.work().order() != null) {
            Call call = sent.call;
            boolean keepsReply =
                    status / 100 != 2 || attempt.work().lane().name().startsWith("providers.");
            if (keepsReply || !STORE_READS.contains(attempt.work().task())) {
                String request = call.payload() == null
                        ? ""
                        : call.payload() instanceof byte[] bytes
                                ? new String(bytes, UTF_8)
                                : Json.write(call.payload());
                attempt.log(new LoggedCall(
                        sent.at,
                        attempt.work().lane().name(),
                        call.toString(),
                        call.mask(request),
                        status,
                        keepsReply ? call.mask(reply) : ""));
            }
        }
    }

    private Duration waitAskedFor(Message response) {
        String asked = Objects.toString(
                        response.getHeader(target.retryAfterHeader),
                        Objects.toString(response.getHeader("Retry-After"), ""))
                .strip();
        long seconds;
        if (asked.matches("\\d{1,9}(\\.\\d+)?")) {
            seconds = (long) Math.ceil(Double.parseDouble(asked));
        } else {
            try {
                seconds = Duration.between(
                                clock.instant(), ZonedDateTime.parse(asked, DateTimeFormatter.RFC_1123_DATE_TIME))
                        .toSeconds();
            } catch (DateTimeParseException e) {
                return DEFAULT_WAIT;
            }
        }
        return Duration.ofSeconds(
                Math.max(1, Math.min(seconds, Duration.ofDays(1).toSeconds())));
    }

    private static boolean neverConnected(Exception cause) {
        return cause instanceof ConnectException
                || cause instanceof ConnectTimeoutException
                || cause instanceof UnknownHostException
                || cause instanceof NoRouteToHostException
                || cause instanceof SSLHandshakeException
                || cause instanceof SSLPeerUnverifiedException;
    }
}
