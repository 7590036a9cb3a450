package dev.waybill.partner;

import static java.util.Objects.requireNonNull;

import dev.waybill.outbox.Thrown;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.RuntimeCamelException;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;

/** Enters a route from Java. Only the body goes in: a caller's headers never reach Camel. */
@Component
public class Calls {
    private final Supplier<ProducerTemplate> producer;

    Calls(ObjectProvider<ProducerTemplate> producer) {
        this.producer = SingletonSupplier.of(producer::getObject);
    }

    public <T> T request(String uri, Object body, Class<T> result) {
        return requireNonNull(send(uri, body).getMessage().getBody(result));
    }

    /** Throws what the route threw, unwrapped. */
    public Exchange send(String uri, Object body) {
        Exchange done =
                producer.get().send(uri, exchange -> exchange.getMessage().setBody(body));
        Exception thrown = done.getException();
        if (thrown != null) {
            throw RuntimeCamelException.wrapRuntimeException(Thrown.unwrap(thrown));
        }
        return done;
    }
}
