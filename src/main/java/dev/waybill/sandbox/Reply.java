package dev.waybill.sandbox;

import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** An HTTP reply, or one of the two ways of not giving one. */
record Reply(int status, Map<String, String> headers, String body, Manner manner) {
    static final Reply DROP = new Reply(0, Map.of(), "", Manner.DROP);
    static final Reply HANG = new Reply(0, Map.of(), "", Manner.HANG);

    enum Manner {
        SEND,
        DROP,
        HANG
    }

    static Reply empty(int status) {
        return new Reply(status, Map.of(), "", Manner.SEND);
    }

    static Reply json(int status, JsonNode body) {
        return of(status, "application/json", body.toString());
    }

    static Reply of(int status, String mediaType, String body) {
        return new Reply(status, Map.of("Content-Type", mediaType + "; charset=utf-8"), body, Manner.SEND);
    }

    Reply with(String header, long value) {
        return with(header, Long.toString(value));
    }

    Reply with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Reply(status, Map.copyOf(more), body, manner);
    }
}
