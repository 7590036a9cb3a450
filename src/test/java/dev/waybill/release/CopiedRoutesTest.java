package dev.waybill.release;

import static dev.waybill.testing.Rig.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.waybill.release.RouteText.BeanCall;
import dev.waybill.sandbox.ShipBobSandbox.Fault;
import dev.waybill.sandbox.ShipBobSandbox.StoredOrder;
import dev.waybill.sandbox.ShopSandbox;
import dev.waybill.sandbox.ShopifySandbox;
import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.sandbox.WooSandbox;
import dev.waybill.testing.Mailbox;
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
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.model.ModelCamelContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A team has copied the release's route files and examples into its {@code routes-dir}. */
class CopiedRoutesTest {
    private static final Release RELEASE = Release.DC92A11;
    private static final List<String> URL_PROPERTIES = List.of("CHAT_WEBHOOK_URL", "BRUTLERS_URL", "SALUS_ENDPOINT");

    @AutoClose
    static final Rig rig = new Rig();

    @AutoClose
    static final WooSandbox woo = new WooSandbox(rig.clock);

    @AutoClose
    static final ShopifySandbox shopify = new ShopifySandbox(rig.clock);

    @AutoClose
    static final Mailbox mailbox = new Mailbox();

    @TempDir
    static Path routes;

    /** Each is a path, a space and a body. */
    static final List<String> posted = new CopyOnWriteArrayList<>();

    /** Stands in for every other partner. */
    static HttpServer listener;

    /** With a partner of every kind, so that every template is used and has its beans. */
    @BeforeAll
    static void start() throws IOException {
        listener = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        listener.createContext("/", call -> {
            posted.add(call.getRequestURI().getPath() + " "
                    + new String(call.getRequestBody().readAllBytes(), UTF_8));
            call.sendResponseHeaders(200, 0);
            call.getResponseBody().write("{\"id\": 77}".getBytes(UTF_8));
            call.close();
        });
        listener.start();
        String url = "http://localhost:" + listener.getAddress().getPort();
        URL_PROPERTIES.forEach(name -> System.setProperty(name, url + "/" + name));
        for (String folder : List.of("routes", "examples")) {
            for (Path file : Release.filesIn(RELEASE.file(folder))) {
                Files.copy(file, routes.resolve(file.getFileName()));
            }
        }
        // The release could not replace this one.
        Files.delete(routes.resolve("errors.camel.yaml"));
        rig.start(
                mailbox.overlay(),
                "waybill: {routes-dir: '" + routes + "'}",
                RELEASE.read("every-partner.yaml")
                        .replace("LISTENER", url)
                        .replace("WOO_URL", woo.baseUrl().toString())
                        .replace("SHOPIFY_URL", shopify.baseUrl().toString()));
    }

    @AfterAll
    static void stop() {
        listener.stop(0);
        URL_PROPERTIES.forEach(System::clearProperty);
    }

    @Test
    void theCopiesAreWhatRuns() {
        assertThat(List.of("intake", "before-routing", "supplier-deliver"))
                .allSatisfy(id -> assertThat(
                                camel().getRouteDefinition(id).getResource().getLocation())
                        .startsWith(routes.toString()));
    }

    @Test
    void aSplitOrderIsSentOnceDespiteLostRepliesAndIsDelivered() {
        TestOrder order = TestOrder.mugs().and("ACME-PAN", 1);
        rig.shipBob.failCreate(order.id, Fault.LOSE_REPLY);
        rig.supplier.failNext(SupplierSandbox.Fault.LOSE_RENAME_REPLY);

        StoredOrder sent = rig.submit(order);
        rig.shipBob.ship(sent.shipmentIds().get(0), "UPS", "1Z1");
        rig.upload("tracking", "Order,Tracking\n" + order.id + ",PAN1\n");
        rig.awaitStatus(order, "shipped");
        rig.shipBob.deliver(sent.shipmentIds().get(0));
        rig.command(
                order,
                rig.fulfilment(order, 1) + "/shipments",
                "{\"trackingNumber\": \"PAN1\", \"status\": \"delivered\"}");

        rig.awaitStatus(order, "delivered");
        rig.awaitIdle(order);
        assertThat(rig.shipBob.orders(order.id))
                .map(StoredOrder::units)
                .containsExactly(Map.of("MUG", 2, "THANK-YOU-CARD", 1));
        assertThat(rig.files(order)).hasSize(1);
        assertThat(rig.heard(order)).filteredOn("shipment.shipped"::equals).hasSize(2);
    }

    @Test
    void aTeamsOwnShipBobRoutesAreNotBypassedByAChangeInPlace() {
        TestOrder order = TestOrder.mugs();
        rig.submit(order);

        rig.assertRefused(order, "/hold", "", "nothing left to send");
        rig.put(order.postcode("04102"));

        rig.awaitHeard(order, "fulfilment.submitted", "fulfilment.cancelled", "fulfilment.submitted");
    }

    @Test
    void aServerThatTakesEveryUploadGetsOneCopy() {
        TestOrder order = TestOrder.pan();
        rig.supplier.takeEveryUpload(true);
        try {
            rig.put(order);
            assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("direct-upload");
        } finally {
            rig.supplier.takeEveryUpload(false);
        }

        assertThat(rig.supplier.deliveries())
                .filteredOn(file -> file.text().contains("\n" + order.id + ","))
                .hasSize(1);
    }

    @Test
    void aLargeOrderIsHeldThenReleasedThenCancelled() {
        TestOrder order = TestOrder.of("MUG", 100);
        rig.put(order);
        assertThat(rig.awaitIdle(order).path("status").asString()).isEqualTo("waiting");

        rig.command(order, "/release", "");
        rig.awaitStatus(order, "submitted");
        rig.command(order, "/cancel", "");

        rig.awaitStatus(order, "cancelled");
        assertThat(rig.shipBob.orders(order.id)).map(StoredOrder::cancelled).containsExactly(true);
    }

    @Test
    void aRefusalReachesTheChatAndIsReplayed() {
        TestOrder order = TestOrder.mugs().postcode("00000");
        rig.shipBob.refusePostcode("00000");
        rig.put(order);
        JsonNode letter = rig.awaitDeadLetter(order);
        soon().untilAsserted(() ->
                assertThat(posted).anyMatch(post -> post.startsWith("/CHAT") && post.contains("shop/" + order.id)));

        rig.shipBob.acceptPostcode("00000");
        rig.replay(letter);

        rig.awaitStatus(order, "submitted");
    }

    @Test
    void aTeamsOwnProviderShips() {
        TestOrder order = TestOrder.of("CRATE", 4);
        rig.put(order);
        assertThat(rig.awaitStatus(order, "submitted")
                        .at("/fulfilments/0/providerReference")
                        .asString())
                .isEqualTo("77");

        rig.command(order, rig.fulfilment(order, 0) + "/shipments", "{\"trackingNumber\": \"CRATE1\"}");

        rig.awaitStatus(order, "shipped");
        assertThat(posted).filteredOn(post -> post.startsWith("/depot")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"woo", "shopify"})
    void aConnectedStoresOrderIsReadAndFulfilled(String store) {
        ShopSandbox shop = store.equals("woo") ? woo : shopify;
        TestOrder order = TestOrder.mugs().from(store);
        shop.change(order.id, sale -> sale.lines.put("MUG", 2));
        rig.api.post("/stores/" + store + "/poll", "");
        rig.awaitStatus(order, "submitted");

        rig.shipBob.ship(rig.shipBob.orders(order.id).get(0).shipmentIds().get(0), "UPS", "1Z2");

        rig.awaitIdle(order);
        assertThat(shop.shipped(order.id)).map(ShopSandbox.Shipped::units).containsExactly(Map.of("MUG", 2));
    }

    @Test
    void everyBeanMethodAndClassThatTheyNameExists() throws Exception {
        RouteText copies = new RouteText(RELEASE.file("routes"), RELEASE.file("examples"));

        assertThat(copies.beanCalls())
                .hasSizeGreaterThan(150)
                .filteredOn(call -> !exists(call))
                .isEmpty();
        assertThat(copies.classNames()).isNotEmpty().allSatisfy(Class::forName);
        assertThat(copies.staticCalls())
                .isNotEmpty()
                .allSatisfy(call -> assertThat(has(Class.forName(call.ref()), call.method()))
                        .isTrue());
        assertThat(List.of(
                        new BeanCall("", "nonesuch", "read"),
                        new BeanCall("", "intake", "nonesuch"),
                        new BeanCall("shipbob-submit", "{{requests}}", "nonesuch")))
                .noneMatch(CopiedRoutesTest::exists);
    }

    /** A copy replaces the built-in route of its id. If that id were renamed, both would run. */
    @Test
    void everyIdAndDirectEndpointIsStillBuiltIn() throws IOException {
        assertThat(new RouteText(Path.of("routes")).entryPoints())
                .containsAll(new RouteText(RELEASE.file("routes")).entryPoints());
    }

    private static boolean exists(BeanCall call) {
        List<String> names = beanNames(call);
        return !names.isEmpty()
                && names.stream()
                        .map(camel().getRegistry()::lookupByName)
                        .allMatch(bean -> bean != null && has(bean.getClass(), call.method()));
    }

    /** A template's parameter names a different bean in each route that was made from it. */
    private static List<String> beanNames(BeanCall call) {
        if (!call.ref().startsWith("{{")) {
            return List.of(call.ref());
        }
        return camel().getRouteDefinitions().stream()
                .filter(route -> route.getId().startsWith(call.owner() + "."))
                .map(route -> String.valueOf(
                        route.getTemplateParameters().get(call.ref().replaceAll("[{}]", ""))))
                .toList();
    }

    private static boolean has(Class<?> type, String method) {
        return Stream.of(type.getMethods()).anyMatch(found -> found.getName().equals(method));
    }

    private static ModelCamelContext camel() {
        return (ModelCamelContext) rig.bean(CamelContext.class);
    }
}
