package dev.waybill.kafka;

import static java.util.Objects.requireNonNull;

import dev.waybill.event.Event;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import java.util.HashMap;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Variable;
import org.apache.camel.component.kafka.KafkaConstants;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Queues each event in its own transaction, and later makes a record of it. */
@Component("kafkaEvents")
public class KafkaEvents {

    private final KafkaClusters clusters;
    private final Outbox outbox;

    KafkaEvents(KafkaClusters clusters, Outbox outbox) {
        this.clusters = clusters;
        this.outbox = outbox;
    }

    @EventListener
    void on(Event event) {
        for (KafkaCluster cluster : clusters.all()) {
            if (cluster.wants(event)) {
                outbox.add(event.delivery(cluster.lane(), "event", Work.Sequencing.STRICT));
            }
        }
    }

    /** One order's events share a key, and so a partition. The id is the same on every retry. */
    public void address(Exchange exchange, @Variable(Attempt.VARIABLE) Attempt attempt) {
        Message message = exchange.getMessage();
        message.setHeaders(new HashMap<>(Map.of("event-id", attempt.work().key())));
        if (attempt.work().order() != null) {
            message.setHeader(KafkaConstants.KEY, attempt.order().toString());
        }
    }

    /** The client has done its own quick retries by now. */
    public void failed(Exchange exchange) {
        Exception cause = requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class));
        throw Failure.of(Failure.Kind.TRANSIENT, "Kafka did not take the event: " + cause.getMessage())
                .withoutRedelivery();
    }
}
