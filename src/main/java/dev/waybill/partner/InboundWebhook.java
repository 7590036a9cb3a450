package dev.waybill.partner;

import static java.util.Objects.requireNonNullElse;

import org.springframework.http.HttpHeaders;

/** A partner's webhook as it arrived. Its headers are data here, never Camel headers. */
public record InboundWebhook(HttpHeaders headers, String body) {
    public String header(String name) {
        return requireNonNullElse(headers.getFirst(name), "");
    }

    @Override
    public String toString() {
        return "webhook";
    }
}
