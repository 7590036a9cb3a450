package dev.waybill.store.woocommerce;

import static dev.waybill.json.Json.text;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.EmbeddedJson;
import dev.waybill.partner.Reply;
import dev.waybill.text.Text;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import tools.jackson.databind.JsonNode;

/** Judges what WordPress has answered, whatever was printed around it. */
public final class WooReplies {
    /**
     * Returns the reply as WordPress meant it. Once PHP has printed anything it can no longer set a status, so an error
     * then comes under a 200, with its status only in the body.
     */
    public Reply read(@Body Reply sent, @Variable("wooCall") Call call) {
        String body = sent.json().isMissingNode() ? EmbeddedJson.in(sent.body()).orElse(sent.body()) : sent.body();
        Reply reply = new Reply(sent.status(), body, sent.askedAt());
        if (reply.status() / 100 != 2 || reply.status() == 204) {
            return reply;
        }
        JsonNode json = reply.json();
        if (!json.isContainer()) {
            throw inDoubt(call, "WooCommerce's answer to " + call + " is not JSON, or is cut short");
        } else if (!json.has("code") || !json.has("message")) {
            return reply;
        }
        int status = WooValues.whole(json.at("/data/status")).orElse(500);
        if (call.expected().contains(status) && status != 401) {
            return new Reply(status, body, sent.askedAt());
        }
        String said =
                "WooCommerce answered " + status + " to " + call + ": " + Text.oneLine(text(json, "message"), 300);
        throw switch (status) {
            case 401, 403 -> call.unsent(Failure.forbidden(said + "; check its credentials"));
            case 404, 429 -> call.unsent(Failure.of(Failure.Kind.TRANSIENT, said));
            default -> status / 100 == 4 ? call.unsent(Failure.refused(said)) : inDoubt(call, said);
        };
    }

    private static Failure inDoubt(Call call, String reason) {
        return Failure.of(call.safeToRepeat() ? Failure.Kind.TRANSIENT : Failure.Kind.UNKNOWN_OUTCOME, reason);
    }

    /** WordPress answers 404 to everything while WooCommerce is off or is being updated, with another code or a page. */
    static boolean saysNoSuchThing(Reply reply) {
        if (reply.status() == 404 && !text(reply.json(), "code").matches("woocommerce_rest_\\w*invalid\\w*")) {
            throw reply.outage("WooCommerce");
        }
        return reply.status() == 404;
    }
}
