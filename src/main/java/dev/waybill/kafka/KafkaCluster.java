package dev.waybill.kafka;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.event.Event;
import dev.waybill.event.EventFilter;
import dev.waybill.outbox.Lane;
import dev.waybill.partner.Connector;
import dev.waybill.partner.Partner;
import dev.waybill.partner.Wiring;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

record KafkaCluster(
        Lane lane,
        KafkaClients clients,
        @Nullable String ordersTopic,
        String group,
        @Nullable String eventsTopic,
        EventFilter events,
        int workers)
        implements Partner, Connector {

    private static final Format<String> NAME =
            Format.matching("[\\w.-]{1,249}", "letters, digits, dots, hyphens and underscores");

    static KafkaCluster read(Lane lane, Section settings) {
        if (!settings.has("orders-topic") && !settings.has("events-topic")) {
            settings.fault("orders-topic", "is missing; give it, events-topic or both");
        }
        return new KafkaCluster(
                lane,
                KafkaClients.read(settings),
                settings.optional("orders-topic", NAME),
                settings.optional("group", NAME, "waybill"),
                settings.optional("events-topic", NAME),
                EventFilter.read(settings, "events", "*"),
                settings.optional("workers", Format.number(1, 64), 4));
    }

    /** Its own troubles are left out: each event that it failed to take would cause another. */
    boolean wants(Event event) {
        return eventsTopic != null && events.passes(event.type()) && !lane.equals(event.lane());
    }

    @Override
    public Connector connector() {
        return this;
    }

    @Override
    public void install(Wiring wiring) {
        wiring.bean("clients", clients).parameter("servers", clients.servers()).parameter("workers", workers);
        if (ordersTopic != null) {
            wiring.parameter("topic", ordersTopic).parameter("group", group).routes("kafka-orders", "kafka-replay");
        }
        if (eventsTopic != null) {
            wiring.parameter("topic", eventsTopic).routes("kafka-events");
        }
    }

    @Override
    public String check(Wiring wiring) {
        List<String> topics =
                Stream.of(ordersTopic, eventsTopic).filter(Objects::nonNull).toList();
        clients.requireTopics(topics);
        return "it has " + String.join(" and ", topics);
    }
}
