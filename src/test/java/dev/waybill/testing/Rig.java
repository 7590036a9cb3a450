package dev.waybill.testing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.config.ConfigFile;
import dev.waybill.sandbox.ApiClient;
import dev.waybill.sandbox.ApiClient.Response;
import dev.waybill.sandbox.Sandbox;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.StoreSandbox;
import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.service.Service;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** The real service and routes with the sandbox around them, driven through the API. */
public final class Rig implements AutoCloseable {
    public final TestClock clock = new TestClock();
    public final Sandbox sandbox;
    public final ShipBobSandbox shipBob;
    public final SupplierSandbox supplier;
    public final StoreSandbox store;
    public ApiClient api;

    private final List<String> overlays = new ArrayList<>();
    private Class<?>[] extensions = {};
    private Service service;

    /** The partners are up, and the service is not. */
    public Rig() {
        try {
            sandbox = Sandbox.start(Files.createTempDirectory("waybill-test"), clock);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        shipBob = sandbox.shipBob();
        supplier = sandbox.supplier();
        store = sandbox.store();
        shipBob.listLag(Duration.ofMillis(200));
        shipBob.rateLimit(100_000);
    }

    public Rig with(Class<?>... beans) {
        extensions = beans;
        return this;
    }

    /** Starts or restarts the service on the same data, with these {@link Overlays} on top of any earlier ones. */
    public Rig start(String... more) {
        stop();
        service = Service.start(configuration(more), clock, extensions);
        return talkTo(service.port());
    }

    public Rig talkTo(int port) {
        api = ApiClient.at(port, "admin-key");
        webhooks(true);
        return this;
    }

    public ConfigFile configuration(String... more) {
        overlays.addAll(List.of(more));
        return ConfigFile.of(Overlays.apply(overlays), sandbox.variables());
    }

    /** The configuration as a file with its placeholders filled, for the command line. */
    public Path configurationFile(String... more) throws IOException {
        overlays.addAll(List.of(more));
        String yaml = Overlays.apply(overlays);
        for (var variable : sandbox.variables().entrySet()) {
            yaml = yaml.replace(
                    "${" + variable.getKey() + "}", variable.getValue().toString());
        }
        return Files.writeString(sandbox.folder().resolve("waybill.yaml"), yaml);
    }

    public void stop() {
        if (service != null) {
            service.close();
            service = null;
        }
    }

    public <T> T bean(Class<T> type) {
        return service.bean(type);
    }

    public void webhooks(boolean delivered) {
        shipBob.webhooksTo(delivered ? api.base().resolve("/webhooks/providers/shipbob") : null);
    }

    public static ConditionFactory soon() {
        return Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(30));
    }

    public static List<String> texts(JsonNode list, String field) {
        return list.valueStream().map(item -> item.path(field).asString("")).toList();
    }

    public Response put(TestOrder order) {
        Response response = api.put(order.path(), order.json());
        assertThat(response.status()).as("%s", response.json()).isIn(200, 201);
        return response;
    }

    /** POSTs a command below the order's path, and returns the order. */
    public JsonNode command(TestOrder order, String path, String body) {
        Response response = api.post(order.path() + path, body);
        assertThat(response.status()).as("%s", response.json()).isIn(200, 201);
        return response.json();
    }

    public void assertRefused(TestOrder order, String path, String body, String why) {
        Response response = api.post(order.path() + path, body);
        assertThat(response.status()).as("%s", response.json()).isEqualTo(409);
        assertThat(response.json().path("detail").asString()).contains(why);
    }

    /** The path of a fulfilment, below the order's. */
    public String fulfilment(TestOrder order, int index) {
        return "/fulfilments/"
                + view(order).path("fulfilments").path(index).path("id").asString();
    }

    public JsonNode view(TestOrder order) {
        return api.get(order.path()).json();
    }

    public JsonNode awaitStatus(TestOrder order, String status) {
        soon().untilAsserted(() -> {
            JsonNode view = view(order);
            assertThat(view.path("status").asString()).as("%s", view).isEqualTo(status);
        });
        return view(order);
    }

    /** Waits until the order has no work left, so that what has not happened by then never will. */
    public JsonNode awaitIdle(TestOrder order) {
        soon().untilAsserted(() -> assertThat(view(order).path("pending")).isEmpty());
        return view(order);
    }

    /** Sends an order and returns ShipBob's one copy of it. */
    public ShipBobSandbox.StoredOrder submit(TestOrder order) {
        put(order);
        awaitStatus(order, "submitted");
        assertThat(shipBob.orders(order.id)).hasSize(1);
        return shipBob.orders(order.id).get(0);
    }

    public List<JsonNode> deadLetters(TestOrder order) {
        return api.get("/dead-letters?limit=1000")
                .json()
                .path("items")
                .valueStream()
                .filter(letter -> letter.path("orderId").asString("").equals(order.id))
                .toList();
    }

    public JsonNode awaitDeadLetter(TestOrder order) {
        soon().untilAsserted(() ->
                assertThat(deadLetters(order)).as("%s", view(order)).hasSize(1));
        return deadLetters(order).get(0);
    }

    public Response replay(JsonNode letter) {
        return api.post("/dead-letters/" + letter.path("id").asString() + "/replay", "");
    }

    public Response resolve(JsonNode letter, String body) {
        return api.post("/dead-letters/" + letter.path("id").asString() + "/resolve", body);
    }

    /** Polls ShipBob, once its list has caught up, and waits for the round to end. */
    public void poll() {
        clock.advance(Duration.ofSeconds(1));
        assertThat(api.post("/providers/shipbob/poll", "").status()).isEqualTo(202);
        soon().until(() -> lane("providers.shipbob").path("backlog").asInt() == 0);
    }

    /** Runs every part of the audit to its end, and returns the report. */
    public JsonNode audit() {
        assertThat(api.post("/audit", "").status()).isEqualTo(202);
        return soon().until(
                        () -> api.get("/audit").json(),
                        report -> !report.path("running").asBoolean());
    }

    /** Waits for the order's one dead letter, which must be of this kind. */
    public JsonNode awaitDeadLetter(TestOrder order, String kind) {
        soon().untilAsserted(() -> assertThat(deadLetters(order))
                .as("%s", view(order))
                .extracting(letter -> letter.path("kind").asString())
                .containsExactly(kind));
        return deadLetters(order).get(0);
    }

    public void awaitNoDeadLetter(TestOrder order) {
        soon().untilAsserted(() -> assertThat(deadLetters(order)).isEmpty());
    }

    /** A second node on the same configuration. */
    public Service secondNode() {
        return Service.start(configuration(), clock, extensions);
    }

    public void awaitQuiet(String lane) {
        soon().until(() -> lane(lane).path("backlog").asInt() == 0);
    }

    public JsonNode lane(String name) {
        return api.get("/lanes")
                .json()
                .path("items")
                .valueStream()
                .filter(lane -> lane.path("lane").asString().equals(name))
                .findFirst()
                .orElseThrow();
    }

    public List<String> timeline(TestOrder order) {
        return texts(view(order).path("timeline"), "type");
    }

    /** The types of the events that the store has accepted, but for those that only carry the order's status. */
    public List<String> heard(TestOrder order) {
        return store.events(order.id).stream()
                .map(StoreSandbox.Received::type)
                .filter(type -> !type.equals("order.status_changed"))
                .toList();
    }

    /** The order's status in each event that the store has accepted. */
    public List<String> statusesHeard(TestOrder order) {
        return store.events(order.id).stream()
                .map(event -> event.body().at("/data/status").asString())
                .toList();
    }

    /** Each line as {@code MUG: 1 shipped, 1 cancelled}. */
    public List<String> places(TestOrder order) {
        return view(order)
                .path("lines")
                .valueStream()
                .map(line -> line.path("sku").asString() + ": "
                        + line.path("units")
                                .propertyStream()
                                .filter(place -> place.getValue().intValue() != 0)
                                .map(place -> place.getValue() + " " + place.getKey())
                                .collect(joining(", ")))
                .toList();
    }

    public void awaitHeard(TestOrder order, String... types) {
        soon().untilAsserted(() -> assertThat(heard(order)).containsExactly(types));
    }

    public List<SupplierSandbox.Delivery> files(TestOrder order) {
        return supplier.deliveries().stream()
                .filter(file -> file.path().contains("/" + order.id + "-"))
                .toList();
    }

    /** Sends an order that is all the supplier's, and waits until it has it. */
    public TestOrder supply(TestOrder order) {
        put(order);
        awaitStatus(order, "submitted");
        return order;
    }

    /** Uploads a file as the supplier's, and returns the import's report. */
    public JsonNode upload(String kind, String csv) {
        Response response = api.post("/providers/acme/files?name=acme.csv&kind=" + kind, csv);
        assertThat(response.status()).as("%s", response.json()).isEqualTo(200);
        return response.json();
    }

    /** The open dead letters whose reason holds this text. */
    public List<JsonNode> deadLetters(String text) {
        return api.get("/dead-letters?limit=1000")
                .json()
                .path("items")
                .valueStream()
                .filter(letter -> letter.path("reason").asString().contains(text))
                .toList();
    }

    public JsonNode awaitDeadLetter(String text) {
        soon().untilAsserted(() ->
                assertThat(deadLetters(text)).as("%s", deadLetters("")).hasSize(1));
        return deadLetters(text).get(0);
    }

    public List<ShipBobSandbox.Call> creates(TestOrder order) {
        return shipBob.calls().stream()
                .filter(call ->
                        call.method().equals("POST") && call.body().contains("\"order_number\":\"" + order.id + "\""))
                .toList();
    }

    @Override
    public void close() {
        shipBob.release();
        store.release();
        stop();
        sandbox.close();
        FileSystemUtils.deleteRecursively(sandbox.folder().toFile());
    }
}
