package dev.waybill.hook;

import static dev.waybill.testing.Rig.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.waybill.json.Json;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The files in {@code config/examples}, as they are shipped. */
class ExamplesTest {
    record Posted(String path, String key, JsonNode body) {}

    static final List<Posted> posted = new CopyOnWriteArrayList<>();
    static final AtomicBoolean loseNextReply = new AtomicBoolean();
    static HttpServer server;

    @AutoClose
    static final Rig rig = new Rig();

    @BeforeAll
    static void start(@TempDir Path routes) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", call -> {
            posted.add(new Posted(
                    call.getRequestURI().getPath(),
                    call.getRequestHeaders().getFirst("Idempotency-Key"),
                    Json.MAPPER.readTree(call.getRequestBody().readAllBytes())));
            if (!loseNextReply.getAndSet(false)) {
                call.sendResponseHeaders(200, 0);
                call.getResponseBody().write("{\"id\": 77}".getBytes(UTF_8));
            }
            call.close();
        });
        server.start();
        for (String name : List.of("hold-large-orders", "packing-insert", "chat-alerts", "own-provider")) {
            Files.copy(Path.of("config/examples", name + ".camel.yaml"), routes.resolve(name + ".yaml"));
        }
        Files.writeString(
                routes.resolve("keyless.yaml"),
                Files.readString(routes.resolve("own-provider.yaml")).replace("depot", "keyless"));
        Files.writeString(
                routes.resolve("same-point.yaml"),
                "- route: {from: {uri: 'hook:before-submitting', steps: [{to: 'mock:second'}]}}");
        String url = "http://localhost:" + server.getAddress().getPort();
        System.setProperty("CHAT_WEBHOOK_URL", url + "/chat");
        rig.start("""
                waybill:
                  routes-dir: '%s'
                  providers:
                    depot: {type: custom, url: '%s/depot', idempotency-header: Idempotency-Key}
                    keyless: {type: custom, url: '%s/keyless'}
                  routing: [{sku: CRATE, provider: depot}, {sku: BARREL, provider: keyless}, {provider: shipbob}]
                """.formatted(routes, url, url));
    }

    @AfterAll
    static void stop() {
        server.stop(0);
        System.clearProperty("CHAT_WEBHOOK_URL");
    }

    @Test
    void anOrderAboveTheValueIsHeldUntilItShrinksOrIsReleased() {
        TestOrder released = TestOrder.of("MUG", 1).with("/lines/0/unitPrice", "500.01");
        TestOrder shrunk = TestOrder.of("MUG", 200);
        for (TestOrder order : List.of(released, shrunk)) {
            rig.put(order);
            assertThat(rig.awaitIdle(order).at("/fulfilments/0/reason").asString())
                    .isEqualTo("Worth more than 500: check the payment");
        }

        rig.command(released, "/release", "");

        rig.awaitStatus(released, "submitted");
        rig.submit(shrunk.and("MUG", 11));
    }

    @Test
    void theInsertReachesTheWarehouseAndNotTheStore() {
        TestOrder order = TestOrder.mugs();

        ShipBobSandbox.StoredOrder stored = rig.submit(order);
        rig.shipBob.ship(stored.shipmentIds().get(0), "UPS", "1Z1");

        assertThat(stored.units()).isEqualTo(Map.of("MUG", 2, "THANK-YOU-CARD", 1));
        assertThat(rig.awaitStatus(order, "shipped").toString()).doesNotContain("THANK-YOU");
    }

    @Test
    void aFailureIsPostedToTheChat() {
        TestOrder order = TestOrder.mugs().postcode("00006");
        rig.shipBob.refusePostcode("00006");

        rig.put(order);

        soon().untilAsserted(() -> assertThat(posted)
                .anySatisfy(post -> assertThat(post.body.path("text").asString(""))
                        .contains("shop/" + order.id, "not deliverable")));
    }

    @Test
    void aProviderInYamlRepeatsWithTheSameKey() {
        TestOrder order = TestOrder.of("CRATE", 4);
        loseNextReply.set(true);

        rig.put(order);

        JsonNode fulfilment = rig.awaitStatus(order, "submitted").at("/fulfilments/0");
        assertThat(fulfilment.path("providerReference").asString()).isEqualTo("77");
        assertThat(postsOf(order))
                .hasSize(2)
                .allMatch(post -> post.key.equals(fulfilment.path("id").asString())
                        && post.body.at("/lines/0/quantity").asInt() == 4);
    }

    @ParameterizedTest
    @CsvSource({"/arrived, 1, by-phone", "/send-again, 2, 77"})
    void withNoKeyStaffSayWhatHappened(String verdict, int posts, String reference) {
        TestOrder order = TestOrder.of("BARREL", 1);
        loseNextReply.set(true);
        rig.put(order);
        assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("may have arrived");

        rig.command(order, rig.fulfilment(order, 0) + verdict, "{\"providerReference\": \"by-phone\"}");

        assertThat(rig.awaitIdle(order).at("/fulfilments/0/providerReference").asString())
                .isEqualTo(reference);
        assertThat(postsOf(order)).hasSize(posts);
    }

    private static List<Posted> postsOf(TestOrder order) {
        return posted.stream()
                .filter(post -> post.body.path("number").asString("").equals(order.id))
                .toList();
    }
}
