package dev.waybill.console;

import static dev.waybill.testing.Rig.soon;
import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.access.Users;
import dev.waybill.json.Json;
import dev.waybill.outbox.Outbox;
import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.testing.ConsoleSession;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Terminal;
import dev.waybill.testing.TestOrder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.core.env.Environment;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** Access, actions and operations, without a browser. */
class ConsoleTest {
    static final String PASSWORD = "correct horse";
    static final String USERS =
            "waybill: {users: [{name: ada, role: admin, password-hash: '%1$s'}, {name: olu, role: operator, password-hash: '%1$s'}, {name: vic, role: viewer, password-hash: '%1$s'}]}"
                    .formatted(Users.hash(PASSWORD));

    @AutoClose
    static final Rig rig = new Rig().start(USERS, "waybill: {providers: {bench: {type: manual}}}");

    static String order(TestOrder order) {
        return "store=shop&id=" + order.id;
    }

    static ConsoleSession as(String user) {
        return new ConsoleSession(rig.api.base()).logIn(user, PASSWORD);
    }

    @Test
    void aPageNeedsALoginAndAnActionNeedsItsTokenAndRole() {
        TestOrder order = TestOrder.mugs().with("/paid", false);
        rig.put(order);
        assertThat(new ConsoleSession(rig.api.base()).get("/orders").uri().getPath())
                .isEqualTo("/console/login");
        assertThat(as("vic").get("/order?" + order(order)).body())
                .contains("Waiting for payment")
                .doesNotContain("Cancel the order");
        assertThat(as("vic").post("/order/cancel", order(order)).statusCode()).isEqualTo(403);
        ConsoleSession operator = as("olu");
        assertThat(operator.postWithoutToken("/order/cancel", order(order)).statusCode())
                .isEqualTo(403);
        assertThat(operator.post("/catalogue/import", "what=mappings").statusCode())
                .isEqualTo(403);
        assertThat(operator.post("/order/release", order(order)).body()).contains("it is not paid");
        assertThat(operator.post("/order/cancel", order(order))
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .startsWith("default-src 'none'");
        assertThat(rig.view(order).toString()).contains("Cancelled by olu");
    }

    @Test
    void afterFiveWrongPasswordsEvenTheRightOneMustWait() {
        ConsoleSession session = new ConsoleSession(rig.api.base());
        IntStream.range(0, 5).forEach(n -> session.logIn("vic", "guess"));
        assertThat(session.logIn("vic", PASSWORD).get("").uri().getPath()).isEqualTo("/console/login");
        rig.clock.advance(Duration.ofMinutes(6));
        assertThat(session.logIn("vic", PASSWORD).get("").uri().getPath()).isEqualTo("/console");
    }

    @Test
    void anOrdersTextStaysTextAndItsSecretsStayOut() {
        TestOrder order = TestOrder.of("<b>MUG</b>", 1)
                .with("/shippingAddress/name", "<script>x</script>")
                .with("/notes", "[[${7*7}]]");
        rig.submit(order);
        rig.awaitIdle(order);
        ConsoleSession ada = as("ada");
        assertThat(ada.post(
                                "/order/shipment",
                                order(order) + "&trackingNumber=1&trackingUrl=javascript:x&fulfilment="
                                        + rig.view(order)
                                                .at("/fulfilments/0/id")
                                                .asString())
                        .body())
                .contains("must be an http or https URL");
        assertThat(ada.get("/order?" + order(order)).body()
                        + ada.get("/orders").body()
                        + ada.get("/partner?id=providers.shipbob").body()
                        + ada.get("/partner?id=stores.shop").body()
                        + ada.get("/partner?id=providers.acme").body())
                .contains("&lt;script&gt;x", "[[${7*7}]]", "POST /2026-01/order → 201", "Webhook secret")
                .doesNotContain("<script>x", "<b>MUG", ShipBobSandbox.TOKEN, SupplierSandbox.PASSWORD, "whsec_c");
    }

    @Test
    void aRefusedTaskIsShownWithItsScope() {
        TestOrder order = TestOrder.mugs();
        rig.submit(TestOrder.mugs());
        rig.shipBob.acceptToken("another");
        try {
            rig.put(order);
            soon().until(() -> texts(rig.lane("providers.shipbob").path("pausedTasks"), "task")
                    .contains("submit"));

            ConsoleSession olu = as("olu");
            assertThat(olu.get("/partner?id=providers.shipbob").body())
                    .contains("Paused tasks", "needs the scope orders_write", "1 refused", ">Resume<", ">Pause<");
            assertThat(olu.get("").body()).contains("shipbob is refusing calls");
        } finally {
            rig.shipBob.acceptToken(ShipBobSandbox.TOKEN);
        }
        rig.awaitStatus(order, "submitted");
        soon().until(() -> rig.lane("providers.shipbob").path("fault").isNull());
    }

    @Test
    void aPausedPartnerKeepsItsWorkUntilItIsResumedOrTheOrderRerouted() {
        ConsoleSession olu = as("olu");
        olu.post("/partner/pause", "id=providers.acme");
        TestOrder kept = TestOrder.pan();
        TestOrder moved = TestOrder.pan();
        List.of(kept, moved).forEach(rig::put);
        rig.bean(Outbox.class).probePausedLanes();
        olu.post(
                "/order/reroute",
                order(moved) + "&provider=bench&fulfilment="
                        + rig.view(moved).at("/fulfilments/0/id").asString());
        rig.awaitStatus(moved, "submitted");
        assertThat(olu.get("").body()).contains("Nothing is going to acme", "Paused by olu");
        assertThat(rig.files(kept)).isEmpty();
        assertThat(texts(rig.api.get("/orders?provider=bench&store=shop").json().path("items"), "id"))
                .containsExactly(moved.id);
        assertThat(rig.api
                        .post("/partners/providers.acme/resume", "")
                        .json()
                        .path("health")
                        .asString())
                .isEqualTo("ok");
        rig.awaitStatus(kept, "submitted");
        soon().until(() -> rig.api.get("/events?type=staff.acted").text().contains("resume by staff"));
    }

    @Test
    void anUnknownOutcomeIsSettledEitherWay() {
        List<TestOrder> doubtful = List.of(TestOrder.mugs(), TestOrder.mugs());
        doubtful.forEach(order -> rig.shipBob.failCreate(
                order.id,
                Collections.nCopies(4, ShipBobSandbox.Fault.UNAVAILABLE).toArray(ShipBobSandbox.Fault[]::new)));
        doubtful.forEach(rig::put);
        doubtful.forEach(rig::awaitDeadLetter);
        ConsoleSession olu = as("olu");
        assertThat(olu.get("/dead-letters").body()).contains("It arrived", "Replay all 2");
        olu.post("/order/arrived", order(doubtful.get(0)) + "&provider=shipbob&providerReference=77");
        olu.post("/order/send-again", order(doubtful.get(1)) + "&provider=shipbob");
        doubtful.forEach(order -> rig.awaitStatus(order, "submitted"));
        assertThat(doubtful)
                .extracting(order -> rig.shipBob.orders(order.id).size())
                .containsExactly(0, 1);
    }

    @Test
    void metricsAndProbesNeedNoLoginOnAPortOfTheirOwn() {
        try (Rig own = new Rig().start("management: {server: {address: 127.0.0.1, port: 0}}")) {
            ApiClient management = ApiClient.at(
                    own.bean(Environment.class).getRequiredProperty("local.management.port", Integer.class), "");
            for (String path : List.of("/actuator/prometheus", "/actuator/health/readiness")) {
                assertThat(management.send("GET", path, new byte[0], Map.of()).status())
                        .as(path)
                        .isEqualTo(200);
                assertThat(own.api.send("GET", path, new byte[0], Map.of()).status())
                        .as(path)
                        .isEqualTo(404);
            }
        }
    }

    @Test
    void metricsProbesAndRouteCountsSayWhatHappened() {
        rig.awaitIdle(rig.supply(TestOrder.pan()));
        soon().untilAsserted(() -> assertThat(rig.api
                        .send("GET", "/actuator/prometheus", new byte[0], Map.of("Accept", "text/plain"))
                        .text())
                .contains(
                        "waybill_backlog{partner=\"providers.acme\"} 0",
                        "waybill_backlog_age_seconds{",
                        "waybill_dead_letters{",
                        "waybill_paused{",
                        "waybill_attempts_total{outcome=\"done\",partner=\"providers.acme\"}",
                        "waybill_paid_to_submitted_seconds_bucket{partner=\"providers.acme\""));
        assertThat(Stream.of("liveness", "readiness")
                        .map(probe -> rig.api
                                .send("GET", "/actuator/health/" + probe, new byte[0], Map.of())
                                .status()))
                .containsOnly(200);
        JsonNode route = rig.api
                .get("/routes")
                .json()
                .path("items")
                .valueStream()
                .filter(one -> one.path("id").asString().equals("submit.acme"))
                .findFirst()
                .orElseThrow();
        assertThat(route.path("completed").asInt()).isPositive();
        assertThat(route.path("description").asString()).isEqualTo("Gets one fulfilment to its provider");
        assertThat(BrowserTest.PAGES)
                .filteredOn(page -> !page.contains("brutlers"))
                .extracting(as("ada")::get)
                .allMatch(page -> page.statusCode() == 200);
    }

    @Test
    void theOpenApiDocumentHasEveryCallAndNoOther() {
        JsonNode document = Json.MAPPER.valueToTree(new Yaml()
                .load(rig.api
                        .send("GET", "/openapi.yaml", new byte[0], Map.of())
                        .text()));
        List<String> served = rig
                .bean(CamelContext.class)
                .getRegistry()
                .lookupByNameAndType("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .keySet()
                .stream()
                .flatMap(mapping -> mapping.getPatternValues().stream()
                        .filter(path -> path.startsWith("/api/"))
                        .flatMap(path -> mapping.getMethodsCondition().getMethods().stream()
                                .map(method -> method + " " + path)))
                .toList();
        assertThat(document.path("paths")
                        .propertyStream()
                        .flatMap(path -> path.getValue().propertyNames().stream()
                                .filter(method -> !method.equals("parameters"))
                                .map(method -> method.toUpperCase(Locale.ROOT) + " /api/v1" + path.getKey())))
                .containsExactlyInAnyOrderElementsOf(served);
        assertThat(document.findValuesAsString("$ref"))
                .allMatch(reference -> document.at(reference.substring(1)).isObject());
    }

    @Test
    void theSettingsReferenceIsWhatTheKindsDescribe() throws IOException {
        String reference = SettingsReference.write(rig.bean(CamelContext.class).getRegistry());
        Files.writeString(Path.of("target/settings.md"), reference);
        assertThat(Path.of("docs/settings.md"))
                .as("Copy target/settings.md over it")
                .hasContent(reference);
    }

    @Test
    void theCommandLineShowsOrdersAndReplaysDeadLetters() {
        rig.shipBob.refusePostcode("00001");
        TestOrder order = TestOrder.mugs().postcode("00001");
        rig.put(order);
        String letter = rig.awaitDeadLetter(order).path("id").asString();
        String service = " --key admin-key --url " + rig.api.base();
        assertThat(Terminal.run("orders show #" + order.id + service))
                .startsWith("0 Order " + order.id + " from shop is failed");
        assertThat(Json.MAPPER
                        .readTree(Terminal.run("dead-letters list --json" + service)
                                .substring(2))
                        .findValuesAsString("orderId"))
                .contains(order.id);
        rig.shipBob.acceptPostcode("00001");
        assertThat(Terminal.run("dead-letters replay " + letter + service)).startsWith("0 Replayed");
        assertThat(Terminal.run("dead-letters replay " + letter + service))
                .startsWith("1 ")
                .contains("already replayed");
        assertThat(Terminal.run("orders show 1 --key k --url " + rig.store.url()))
                .startsWith("1 ");
        rig.awaitStatus(order, "submitted");
    }
}
