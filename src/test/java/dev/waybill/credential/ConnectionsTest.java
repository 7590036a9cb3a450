package dev.waybill.credential;

import static dev.waybill.testing.Rig.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.partner.Calls;
import dev.waybill.sandbox.AccessTokens;
import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.ApiClient.Response;
import dev.waybill.sandbox.OAuthSandbox;
import dev.waybill.sandbox.OAuthSandbox.Habit;
import dev.waybill.sandbox.OAuthSandbox.Rules;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.StandIn;
import dev.waybill.service.Service;
import dev.waybill.storage.Database;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import tools.jackson.databind.JsonNode;

/** Every dialect, each against a server that refuses the others. */
@ExtendWith(OutputCaptureExtension.class)
class ConnectionsTest {
    @AutoClose
    static final Rig rig = new Rig();

    static final Map<String, OAuthSandbox> servers = new HashMap<>();
    static final StringBuilder connections = new StringBuilder();

    static void declare(String name, String settings, Rules rules) {
        OAuthSandbox server = new OAuthSandbox(rig.clock, rules);
        servers.put(name, server);
        connections.append("%s: {%s, base-url: '%s', client-id: %s, client-secret: '%s'},"
                .formatted(
                        name,
                        settings,
                        server.baseUrl(),
                        AccessTokens.CLIENT_ID,
                        name.equals("mistyped") ? "wrong+secret&1" : AccessTokens.CLIENT_SECRET));
    }

    @BeforeAll
    static void start(@TempDir Path routes) throws IOException {
        String byCode = ", grant: authorization-code";
        Rules ups = new Rules(
                "/security/v1/oauth/authorize",
                "/security/v1/oauth/token",
                "/security/v1/oauth/refresh",
                3599,
                Set.of(Habit.BASIC_ONLY, Habit.NO_SECRET_WITH_PKCE, Habit.STRING_EXPIRY));
        Rules salus = Rules.of("/authorize", "/token", 3600, Habit.JSON_BODIES, Habit.BASIC_FOR_REFRESH);
        Rules brutlers = Rules.of("/api/oauth/authorize", "/api/oauth/token", 3600);
        declare(
                "shipbob",
                "preset: shipbob",
                Rules.of(
                        "/connect/authorize",
                        "/connect/token",
                        3600,
                        Habit.FORM_POST_ONLY,
                        Habit.STRING_EXPIRY,
                        Habit.KEEPS_REFRESH_TOKEN));
        declare("inpost", "preset: inpost", Rules.of("", "/oauth2/token", 599));
        declare(
                "inpost-user",
                "preset: inpost, authorize-url: /oauth2/authorize" + byCode,
                Rules.of("/oauth2/authorize", "/oauth2/token", 299));
        declare(
                "inpost-earlier",
                "preset: inpost-earlier, authorize-url: /auth" + byCode,
                Rules.of("/auth", "/auth/token", 300, Habit.OFFLINE_TOKEN));
        declare("3plguys", "preset: 3plguys", Rules.of("/oauth/authorize", "/oauth/token", 3600));
        declare("brutlers", "preset: brutlers", brutlers);
        declare("idle", "preset: brutlers", brutlers);
        declare("salus", "preset: salus", salus);
        declare("salus-user", "preset: salus" + byCode, salus);
        declare("fedex", "preset: fedex", Rules.of("", "/oauth/token", 3600));
        declare(
                "fedex-child",
                "preset: fedex-child, child-key: child, child-secret: hush",
                Rules.of("", "/oauth/token", 3600, Habit.CHILD_KEYS));
        declare("ups", "preset: ups", ups);
        declare("ups-user", "preset: ups" + byCode, ups);
        declare(
                "generic",
                "token-path: /t, encoding: json, client-auth: basic",
                Rules.of("", "/t", 60, Habit.JSON_BODIES, Habit.BASIC_ONLY));
        declare("wrong-encoding", "token-path: /token", salus);
        declare("mistyped", "preset: fedex", Rules.of("", "/oauth/token", 3600));
        for (String name : List.of("brutlers-orders", "salus-call")) {
            Files.copy(Path.of("config/examples", name + ".camel.yaml"), routes.resolve(name + ".yaml"));
        }
        System.setProperty("BRUTLERS_URL", servers.get("brutlers").baseUrl().toString());
        System.setProperty("SALUS_ENDPOINT", servers.get("salus").baseUrl() + "/protected");
        rig.shipBob.acceptTokens(servers.get("shipbob").tokens::accepts);
        rig.start(Storage.POSTGRESQL.overlay(), """
                logging: {level: {dev.waybill: debug}}
                waybill:
                  public-url: https://waybill.example
                  routes-dir: '%s'
                  connections: {%s keyed: {preset: brutlers, api-key: brut_key}}
                  providers: {shipbob: {token: null, connection: shipbob}}
                """.formatted(routes, connections));
    }

    @AfterAll
    static void stop() {
        servers.values().forEach(OAuthSandbox::close);
    }

    static URI invite(String name) {
        return URI.create(rig.api
                .post("/connections/" + name + "/connect", "")
                .json()
                .path("authorizeUrl")
                .asString());
    }

    static Response callback(String query) {
        return rig.api.send("GET", "/oauth/callback?" + query, new byte[0], Map.of());
    }

    static String connect(String name) {
        String query = servers.get(name).consent(invite(name));
        Response page = name.equals("shipbob")
                ? rig.api.send(
                        "POST",
                        "/oauth/callback",
                        query.getBytes(UTF_8),
                        Map.of("Content-Type", "application/x-www-form-urlencoded"))
                : callback(query);
        assertThat(page.status()).as(page.text()).isEqualTo(200);
        return page.text();
    }

    static String token(String name) {
        return token(rig.bean(Calls.class), name);
    }

    static String token(Calls node, String name) {
        return node.send("direct:connections." + name + ".authorize", "")
                .getMessage()
                .getHeader("Authorization", String.class)
                .replace("Bearer ", "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"inpost", "salus", "fedex", "fedex-child", "ups", "generic"})
    void clientCredentialsGetATokenAndKeepItUntilItIsOld(String name) {
        String first = token(name);
        assertThat(servers.get(name).tokens.accepts(first)).isTrue();
        assertThat(token(name)).isEqualTo(first);
        rig.clock.advance(Duration.ofHours(1));
        assertThat(servers.get(name).tokens.accepts(token(name))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"shipbob", "inpost-user", "inpost-earlier", "3plguys", "brutlers", "salus-user", "ups-user"})
    void consentGivesTokensThatAreRefreshedAgainAndAgain(String name) {
        assertThat(connect(name)).startsWith(name + " is connected.");
        Set<String> seen = new HashSet<>();
        for (int hour = 0; hour < 3; hour++) {
            String token = token(name);
            assertThat(servers.get(name).tokens.accepts(token)).isTrue();
            seen.add(token);
            rig.clock.advance(Duration.ofHours(1));
        }
        assertThat(seen).hasSize(3);
    }

    @Test
    void aShortLivedTokenIsRenewedInItsLastFifthAndOutlastsAnOutage() {
        rig.clock.advance(Duration.ofHours(1));
        String first = token("inpost");
        rig.clock.advance(Duration.ofSeconds(400));
        assertThat(token("inpost")).isEqualTo(first);
        rig.clock.advance(Duration.ofSeconds(100));
        servers.get("inpost").plan("token", StandIn.Mishap.UNAVAILABLE);
        assertThat(token("inpost")).isEqualTo(first);
        rig.clock.advance(Duration.ofSeconds(60));
        assertThat(token("inpost")).isNotEqualTo(first);
    }

    @Test
    void fiftyCallsOnTwoNodesCauseOneRefresh() throws Exception {
        connect("3plguys");
        ExecutorService threads = Executors.newFixedThreadPool(50);
        try (Service other = rig.secondNode()) {
            rig.clock.advance(Duration.ofHours(2));
            int before =
                    servers.get("3plguys").calls("grant_type=refresh_token").size();
            CyclicBarrier together = new CyclicBarrier(50);
            Set<String> tokens = new HashSet<>();
            for (Future<String> call : threads.invokeAll(IntStream.range(0, 50)
                    .<Callable<String>>mapToObj(n -> () -> {
                        together.await();
                        return token(n % 2 == 0 ? rig.bean(Calls.class) : other.bean(Calls.class), "3plguys");
                    })
                    .toList())) {
                tokens.add(call.get());
            }
            assertThat(tokens).hasSize(1).allMatch(servers.get("3plguys").tokens::accepts);
            assertThat(servers.get("3plguys").calls("grant_type=refresh_token")).hasSize(before + 1);
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void aStateWorksOnceAndNotForLong() {
        String query = servers.get("brutlers").consent(invite("brutlers"));
        assertThat(callback(query).status()).isEqualTo(200);
        assertThat(callback(query).text()).contains("expired or has been used");
        String late = servers.get("brutlers").consent(invite("brutlers"));
        rig.clock.advance(Duration.ofMinutes(11));
        assertThat(callback(late).status()).isEqualTo(400);
        assertThat(ApiClient.at(rig.api.base().getPort(), "write-key")
                        .post("/connections/brutlers/connect", "")
                        .status())
                .isEqualTo(403);
    }

    @Test
    void oneFlowsCodeFailsWithAnothersVerifier() {
        String[] first = servers.get("brutlers").consent(invite("brutlers")).split("&");
        String[] second = servers.get("brutlers").consent(invite("brutlers")).split("&");
        assertThat(callback(first[0] + "&" + second[1]).text()).contains("did not accept the code", "invalid_grant");
    }

    @Test
    void aDenialAndMissingScopesAreExplained() {
        assertThat(callback("error=access_denied").text()).contains("Access was denied");
        assertThat(connect("3plguys")).contains("not granted", ": inventory.");
    }

    @Test
    void anIdleConnectionIsRefreshedAtHalfItsRefreshTokensLife() {
        connect("idle");
        soon().until(() -> Instant.parse(
                        rig.lane("connections.idle").path("nextDueAt").asString())
                .isAfter(rig.clock.instant().plus(Duration.ofDays(14))));
        assertThat(servers.get("idle").calls("grant_type=refresh_token")).isEmpty();
        rig.clock.advance(Duration.ofDays(16));
        soon().until(() -> servers.get("idle").calls("grant_type=refresh_token").size() == 1);
        soon().until(() -> Instant.parse(
                        rig.lane("connections.idle").path("nextDueAt").asString())
                .isAfter(rig.clock.instant().plus(Duration.ofDays(14))));
        assertThat(rig.api
                        .post("/connections/idle/disconnect", "")
                        .json()
                        .path("revoked")
                        .asBoolean())
                .isTrue();
        assertThat(servers.get("idle").hasConsent()).isFalse();
        assertThatThrownBy(() -> token("idle")).hasMessageContaining("not connected");
    }

    @Test
    void shipBobRefreshesOnA401AndKeepsItsOrdersUntilItIsReconnected() {
        connect("shipbob");
        rig.submit(TestOrder.mugs());
        servers.get("shipbob").tokens.revokeAll();
        TestOrder second = TestOrder.mugs();
        rig.submit(second);
        assertThat(rig.creates(second)).extracting(ShipBobSandbox.Call::status).containsExactly(401, 201);

        servers.get("shipbob").withdrawConsent();
        TestOrder third = TestOrder.mugs();
        rig.put(third);
        soon().untilAsserted(() -> assertThat(
                        rig.lane("providers.shipbob").path("fault").asString(""))
                .contains("reconnect", "invalid_grant"));
        assertThat(rig.api.get("/connections").json().at("/items/0/state").asString())
                .isEqualTo("needs_connecting");
        connect("shipbob");
        rig.awaitStatus(third, "submitted");
        assertThat(rig.shipBob.orders(third.id)).hasSize(1);
        assertThat(rig.deadLetters(third)).isEmpty();
    }

    @Test
    void theExamplesCallBrutlersAndSalus() {
        Calls routes = rig.bean(Calls.class);
        connect("brutlers");
        assertThat(routes.request("direct:brutlers-orders", "", JsonNode.class).path("orders"))
                .hasSize(1);
        token("salus");
        servers.get("salus").tokens.revokeAll();
        assertThat(routes.request("direct:salus-call", "", JsonNode.class).path("orders"))
                .hasSize(1);
        assertThat(servers.get("salus").calls("/protected"))
                .extracting(StandIn.Heard::status)
                .containsExactly(401, 200);
        assertThat(routes.send("direct:connections.keyed.authorize", "")
                        .getMessage()
                        .getHeaders())
                .containsEntry("X-Api-Key", "brut_key");
    }

    @Test
    void noSecretIsShownOrStoredInTheClear(CapturedOutput log) throws IOException {
        connect("brutlers");
        String token = token("brutlers");
        assertThatThrownBy(() -> token("wrong-encoding")).hasMessageContaining("invalid_request");
        assertThatThrownBy(() -> token("mistyped"))
                .hasMessageContaining("client_secret=****")
                .hasMessageNotContaining("wrong");
        String stored = rig.bean(Database.class)
                .sql("SELECT * FROM tokens")
                .query((row, n) -> row.getString("id") + " sealed=" + row.getString("sealed") + row.getString("fault"))
                .list()
                .toString();
        String shown = Stream.of(
                        "/api/v1/connections",
                        "/api/v1/lanes",
                        "/api/v1/events",
                        "/actuator",
                        "/actuator/health",
                        "/actuator/env",
                        "/actuator/configprops")
                .map(path -> rig.api.send("GET", path, new byte[0], Map.of()).text())
                .collect(joining());
        assertThat(stored).containsPattern("sealed=\\S{100,}");
        assertThat(stored + shown + log.getAll())
                .doesNotContain(token, AccessTokens.CLIENT_SECRET, "brut_key", "wrong+secret")
                .doesNotContainPattern("refresh-\\p{XDigit}{8}");
        assertThat(PosixFilePermissions.toString(
                        Files.getPosixFilePermissions(rig.sandbox.folder().resolve("data/encryption.key"))))
                .isEqualTo("rw-------");
    }
}
