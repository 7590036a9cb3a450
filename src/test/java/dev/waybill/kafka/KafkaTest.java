package dev.waybill.kafka;

import static dev.waybill.testing.Rig.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.json.Json;
import dev.waybill.operations.RouteCounts;
import dev.waybill.storage.Database;
import dev.waybill.testing.Poison;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.kafka.test.EmbeddedKafkaKraftBroker;
import tools.jackson.databind.JsonNode;

/** Against a real broker in this process. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class KafkaTest {

    static final TopicPartition ORDERS = new TopicPartition("orders", 0);

    final EmbeddedKafkaKraftBroker broker = new EmbeddedKafkaKraftBroker(1, 1, "orders", "events");
    final Rig rig = new Rig();
    KafkaProducer<String, String> producer;

    @BeforeAll
    void start() {
        broker.brokerProperty("offsets.topic.num.partitions", "1");
        broker.afterPropertiesSet();
        producer = new KafkaProducer<>(address(), new StringSerializer(), new StringSerializer());
        rig.start(
                "logging: {level: {kafka: 'off', org.apache.kafka: 'off', org.apache.camel.component.kafka: 'off'}}",
                "waybill: {stores: {shop: {formerly: first-shop}}}",
                "waybill: {kafka: {main: {servers: '%s', orders-topic: orders, events-topic: events, properties: {client.rack: r1}}}}"
                        .formatted(broker.getBrokersAsString()));
    }

    @AfterAll
    void stop() {
        rig.close();
        producer.close();
        broker.destroy();
    }

    @Test
    void aRepeatedRecordShipsOnceAndItsEventsAreKeyedByOrder() throws Exception {
        TestOrder order = TestOrder.mugs();
        send("shop/" + order.id, order.json());
        send("first-shop/" + order.id, order.json());
        awaitCommitted(send("shop/" + order.id, order.json()));
        rig.awaitStatus(order, "submitted");
        assertThat(rig.creates(order)).hasSize(1);
        assertThat(rig.deadLetters("first-shop"))
                .as("A record with the store's former name")
                .isEmpty();
        rig.shipBob.ship(rig.shipBob.orders(order.id).get(0).shipmentIds().get(0), "UPS", "1Z1");

        List<ConsumerRecord<String, String>> events = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(address(), new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(List.of(new TopicPartition("events", 0)));
            consumer.seekToBeginning(consumer.assignment());
            soon().until(() -> {
                consumer.poll(Duration.ofMillis(100)).forEach(events::add);
                events.removeIf(event -> !("shop/" + order.id).equals(event.key()));
                return events.size() >= 4;
            });
        }
        assertThat(events)
                .map(event -> Json.text(Json.MAPPER.readTree(event.value()), "type"))
                .containsExactly("order.received", "fulfilment.queued", "fulfilment.submitted", "shipment.shipped");
        assertThat(events)
                .map(event -> new String(event.headers().lastHeader("event-id").value(), UTF_8))
                .doesNotHaveDuplicates();
    }

    @Test
    void badRecordsBecomeDeadLettersAndHoldUpNothing() throws Exception {
        TestOrder good = TestOrder.mugs();
        send(null, good.json());
        send("shop/torn", "{\"number\": ");
        send("shop/gone", null);
        send("outlet/7\0", good.json());
        awaitCommitted(send("shop/" + good.id, good.json()));

        rig.awaitStatus(good, "submitted");
        rig.awaitDeadLetter("key must be the store, a slash");
        rig.awaitDeadLetter("not valid JSON");
        rig.awaitDeadLetter("'shop/gone'");
        JsonNode unknownStore = rig.awaitDeadLetter("'outlet/7");
        rig.replay(unknownStore);
        soon().until(() -> rig.deadLetters("'outlet/7").stream()
                .anyMatch(again -> !again.path("id").equals(unknownStore.path("id"))));
    }

    @Test
    void theOffsetStaysBehindAnOrderThatTheDatabaseDidNotTake() throws Exception {
        TestOrder blocked = TestOrder.mugs();
        TestOrder next = TestOrder.mugs();
        Database database = rig.bean(Database.class);
        // Only an error that is not about the data counts as the database's own.
        database.write(() -> database.sql("CREATE TRIGGER full_disk BEFORE INSERT ON orders WHEN NEW.order_id = '"
                        + blocked.id + "' BEGIN SELECT abs(-9223372036854775807 - 1); END")
                .run());

        long failures = failures();
        long offset = send("shop/" + blocked.id, blocked.json());
        long last = send("shop/" + next.id, next.json());

        soon().until(() -> failures() >= failures + 2);
        assertThat(committed()).isLessThanOrEqualTo(offset);
        assertThat(rig.api.get(next.path()).status()).isEqualTo(404);

        database.write(() -> database.sql("DROP TRIGGER full_disk").run());
        awaitCommitted(last);
        rig.awaitStatus(blocked, "submitted");
        rig.awaitStatus(next, "submitted");
    }

    @Test
    void anOrderThatCannotBeStoredIsADeadLetterAndHoldsUpNothing() throws Exception {
        TestOrder bad = TestOrder.mugs();
        TestOrder next = TestOrder.mugs();
        Poison poison = Poison.order(rig, bad);

        send("shop/" + bad.id, bad.json());
        awaitCommitted(send("shop/" + next.id, next.json()));

        rig.awaitStatus(next, "submitted");
        poison.cure();
        rig.replay(rig.awaitDeadLetter(Poison.MESSAGE));
        rig.awaitStatus(bad, "submitted");
    }

    @Test
    void theCheckFindsTheTopicsAndTheSettingsHideTheProperties() {
        assertThat(rig.api.post("/partners/kafka.main/test", "").text()).contains("it has orders and events");
        assertThat(rig.api.get("/partners/kafka.main/settings").text())
                .contains("client.rack")
                .doesNotContain("r1");
    }

    long failures() {
        return rig.bean(RouteCounts.class).all().stream()
                .filter(route -> route.id().equals("kafka-orders.main"))
                .mapToLong(RouteCounts.RouteView::failed)
                .sum();
    }

    long send(String key, String value) throws Exception {
        return producer.send(new ProducerRecord<>("orders", key, value)).get().offset();
    }

    void awaitCommitted(long offset) {
        soon().until(() -> committed() == offset + 1);
    }

    long committed() {
        OffsetAndMetadata offset = broker.doWithAdminFunction(admin -> admin.listConsumerGroupOffsets("waybill")
                .partitionsToOffsetAndMetadata()
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .get(ORDERS));
        return offset == null ? 0 : offset.offset();
    }

    Map<String, Object> address() {
        return Map.of("bootstrap.servers", broker.getBrokersAsString());
    }
}
