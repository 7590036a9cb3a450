package dev.waybill.partner;

import static java.util.Objects.requireNonNull;

import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.RuntimeCamelException;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Enters a route from Java. Only the body goes in: a caller's headers never reach Camel. */
@Component
public class Calls {
    private final ObjectProvider<ProducerTemplate> producer;

    Calls(ObjectProvider<ProducerTemplate> producer) {
        this.producer = producer;
    }

    public <T> T request(String uri, Object body, Class<T> result) {
        return requireNonNull(send(uri, body).getMessage().getBody(result));
    }

    /** Throws what the route threw, unwrapped. */
    public Exchange send(String uri, Object body) {
        Exchange done =
                producer.getObject().send(uri, exchange -> exchange.getMessage().setBody(body));
        Exception thrown = done.getException();
        if (thrown != null) {
            throw RuntimeCamelException.wrapRuntimeException(thrown);
        }
        return done;
    }
}
