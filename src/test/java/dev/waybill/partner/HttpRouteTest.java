package dev.waybill.partner;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.waybill.json.JsonFormat;
import dev.waybill.outbox.Failure;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.builder.TemplatedRouteBuilder;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code routes/http.camel.yaml} against a server that answers with the status in the path. */
class HttpRouteTest extends CamelTestSupport {
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;

    @Override
    protected RouteBuilder createRouteBuilder() throws Exception {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", call -> {
            requests.add(call.getRequestURI() + " "
                    + new TreeSet<>(call.getRequestHeaders().keySet()));
            call.getResponseHeaders().putAll(Map.of("Retry-After", List.of("3600"), "Location", List.of("/200")));
            call.sendResponseHeaders(
                    Integer.parseInt(call.getRequestURI().getPath().substring(1)), -1);
            call.close();
        });
        server.start();
        Duration timeout = Duration.ofSeconds(10);
        PartnerUrl url = new PartnerUrl(
                URI.create("http://localhost:" + server.getAddress().getPort()));
        context.getRegistry()
                .bind(
                        "link",
                        new HttpLink(
                                "depot", new HttpLink.Target(url, timeout, "Retry-After", false), Clock.systemUTC()));
        context.getRegistry().bind("waybillJson", new JsonFormat());
        context.getRegistry().bind("client", HttpLink.client(timeout, 1, SystemDefaultDnsResolver.INSTANCE));
        PluginHelper.getRoutesLoader(context)
                .loadRoutes(ResourceHelper.resolveMandatoryResource(context, "classpath:routes/http.camel.yaml"));
        TemplatedRouteBuilder.builder(context, "http")
                .parameters(Map.of("lane", "depot", "link", "link", "httpClient", "client"))
                .add();
        return new RouteBuilder() {
            @Override
            public void configure() {
                from("direct:call")
                        .setHeader("Authorization", constant("left over"))
                        .to("direct:depot.http");
            }
        };
    }

    @AfterEach
    void stopServer() {
        server.stop(0);
    }

    @Test
    void theUrlIsSentAsGivenWithNoHeaderLeftOver() {
        template.sendBody("direct:call", Call.get("/200?ids=1,2&q=a%2Bb%26c%7B%7Bx%7D%7D", Map.of("Token", "t")));

        assertThat(requests)
                .singleElement()
                .asString()
                .startsWith("/200?ids=1,2&q=a%2Bb%26c%7B%7Bx%7D%7D ")
                .contains("Token")
                .doesNotContain("Authorization", "Camel");
    }

    @ParameterizedTest
    @CsvSource({
        "503, true, TRANSIENT",
        "503, false, UNKNOWN_OUTCOME",
        "429, true, THROTTLED",
        "401, true, CREDENTIALS",
        "404, true, TRANSIENT",
        "404, false, TRANSIENT",
        "400, true, REFUSED",
        "302, true, REFUSED"
    })
    void eachStatusHasItsKindAndIsAskedForOnce(int status, boolean safe, Failure.Kind kind) {
        Call call = Call.post("/" + status, Map.of(), null);

        assertThat(failureOf(safe ? call.repeatable() : call).kind()).isEqualTo(kind);
        assertThat(requests).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"401", "403", "404"})
    void aCallThatIsTurnedAwayIsNamedWithoutItsQueryAndSentNothing(int status) {
        Failure failure = failureOf(Call.post("/" + status + "?key=hidden", Map.of(), null));

        assertThat(failure.reason())
                .contains("depot answered " + status, "POST /" + status)
                .doesNotContain("hidden");
        assertThat(failure.nothingSent()).isTrue();
    }

    @Test
    void aLongWaitIsHandedBackInsteadOfSleptThrough() {
        assertThat(failureOf(Call.get("/429", Map.of())).delay()).isEqualTo(Duration.ofHours(1));
    }

    @Test
    void aRefusedConnectionProvesThatNothingWasSent() {
        server.stop(0);

        Failure failure = failureOf(Call.post("/200", Map.of(), null));

        assertThat(failure.nothingSent()).isTrue();
        assertThat(failure.repeatable()).isTrue();
    }

    private Failure failureOf(Call call) {
        return template.send("direct:call", exchange -> exchange.getMessage().setBody(call))
                .getException(Failure.class);
    }
}
