package dev.waybill.store.merchello;

import dev.waybill.partner.Reply;
import java.time.Instant;

final class Replies {
    private Replies() {}

    /** From JSON with single quotes. */
    static Reply reply(String json) {
        return new Reply(200, json.replace('\'', '"'), Instant.EPOCH);
    }
}
