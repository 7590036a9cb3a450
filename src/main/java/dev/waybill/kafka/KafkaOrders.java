package dev.waybill.kafka;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.api.ApiException;
import dev.waybill.api.Bodies;
import dev.waybill.json.Json;
import dev.waybill.order.Intake;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Thrown;
import dev.waybill.outbox.Work;
import dev.waybill.storage.BadItems;
import dev.waybill.store.Stores;
import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;
import org.apache.camel.Body;
import org.apache.camel.CamelException;
import org.apache.camel.Exchange;
import org.apache.camel.Variable;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.camel.component.kafka.consumer.KafkaManualCommit;
import org.springframework.stereotype.Component;

/** The steps that take an order from a topic. A record's key is {@code store/id}, and its value the order's JSON. */
@Component("kafkaOrders")
public class KafkaOrders {

    /** @param place its topic, partition and offset */
    @SuppressWarnings("ArrayRecordComponent") // It is stored and read, and never compared.
    public record Message(String place, String key, byte[] value) {}

    private static final String MESSAGE = "message";

    private final Outbox outbox;
    private final Stores stores;

    KafkaOrders(Outbox outbox, Stores stores) {
        this.stores = stores;
        this.outbox = outbox;
    }

    public Message received(Exchange exchange) {
        var in = exchange.getMessage();
        return new Message(
                "%s/%s/%s"
                        .formatted(
                                in.getHeader(KafkaConstants.TOPIC),
                                in.getHeader(KafkaConstants.PARTITION),
                                in.getHeader(KafkaConstants.OFFSET)),
                Objects.toString(in.getHeader(KafkaConstants.KEY), ""),
                requireNonNullElse(in.getBody(byte[].class), new byte[0]));
    }

    public Message kept(@Body String stored) {
        return Json.read(stored, Message.class);
    }

    public Intake.Posted read(@Variable(MESSAGE) Message message) {
        String[] key = message.key.split("/", 2);
        if (key.length != 2) {
            throw ApiException.badField("key", "must be the store, a slash and the order's id");
        }
        return new Intake.Posted(
                new OrderRef(stores.formerNames().current(key[0]), key[1]), Bodies.fields(message.value));
    }

    /** A bad record must neither be lost nor hold up its partition. */
    public void setAside(Exchange exchange) {
        Message message = requireNonNull(exchange.getVariable(MESSAGE, Message.class));
        Lane lane = new Lane(requireNonNull(exchange.getVariable("lane", String.class)));
        outbox.addDeadLetter(
                new Work(lane + "/" + message.place, lane, "order", null, Json.write(message), Work.Sequencing.FREE),
                reason(exchange));
    }

    /** A failure that any record would meet is thrown on, so that the consumer stays on this one. */
    public void setAsideUnlessOutage(Exchange exchange) throws Exception {
        Exception caught = requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class));
        Throwable thrown = Thrown.unwrap(caught);
        boolean routeStopped = thrown instanceof CamelException || thrown instanceof RejectedExecutionException;
        if (routeStopped
                || BadItems.isOutage(thrown)
                || (thrown instanceof Failure failure && failure.kind() != Failure.Kind.REFUSED)) {
            throw caught;
        }
        setAside(exchange);
    }

    public void refuseAgain(Exchange exchange) {
        throw Failure.refused(reason(exchange));
    }

    public void commitOffset(@Variable("offset") KafkaManualCommit offset) {
        offset.commit();
    }

    private static String reason(Exchange exchange) {
        Message message = requireNonNull(exchange.getVariable(MESSAGE, Message.class));
        Exception refusal = requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class));
        return "The record '%s' at %s is refused: %s"
                .formatted(
                        message.key,
                        message.place,
                        refusal instanceof ApiException ? refusal.getMessage() : Thrown.describe(refusal));
    }
}
