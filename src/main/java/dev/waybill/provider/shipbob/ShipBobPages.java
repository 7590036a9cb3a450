package dev.waybill.provider.shipbob;

import static java.util.Objects.requireNonNull;

import dev.waybill.json.Json;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** Follows a list to its last page, and gives it as one reply. */
public final class ShipBobPages {
    /** The most that ShipBob puts on a page. */
    static final int SIZE = 250;

    private static final int MOST_PAGES = 200;
    private static final String WALK = "pages";

    /** One walk through a list. */
    public static final class Walk {
        private final Call first;
        private final List<Reply> replies = new ArrayList<>();
        private final ArrayNode items = Json.MAPPER.createArrayNode();
        private final Set<String> followed = new HashSet<>();
        private @Nullable Call next;

        private Walk(Call first) {
            this.first = first;
            next = first;
        }

        public boolean hasMore() {
            return next != null;
        }
    }

    public Walk start(Call first) {
        return new Walk(first);
    }

    public Call next(@Variable(WALK) Walk walk) {
        return requireNonNull(walk.next);
    }

    /** A first reply that is no list is left for the caller to judge. A later one fails the whole list. */
    public void add(@Body Reply reply, @Variable(WALK) Walk walk) {
        JsonNode json = reply.json();
        walk.replies.add(reply);
        walk.next = null;
        if (walk.replies.size() == 1 && !json.isArray() && !json.path("items").isArray()) {
            return;
        }
        reply.list(json.isArray() ? "" : "/items").forEach(walk.items::add);
        String[] first = walk.first.path().split("\\?", 2);
        String query = !json.isArray()
                ? nextQuery(json)
                : json.size() < SIZE ? null : first[1] + "&Page=" + (walk.replies.size() + 1);
        if (query == null) {
            return;
        } else if (!walk.followed.add(query) || walk.replies.size() >= MOST_PAGES) {
            throw Failure.of(Failure.Kind.TRANSIENT, "The pages of " + walk.first + " do not end")
                    .withoutRedelivery();
        }
        walk.next = Call.get(first[0] + "?" + query, walk.first.headers());
    }

    public Reply all(@Variable(WALK) Walk walk) {
        Reply first = walk.replies.get(0);
        if (walk.replies.size() == 1) {
            return first;
        }
        JsonNode whole = first.json().isArray()
                ? walk.items
                : Json.MAPPER.createObjectNode().set("items", walk.items);
        return new Reply(first.status(), whole.toString(), first.askedAt());
    }

    /** Only the query is taken from the link: it can lack the version prefix, and must not choose the host. */
    static @Nullable String nextQuery(JsonNode page) {
        String link = page.path("next").asString("").strip();
        if (link.isEmpty()) {
            return null;
        }
        return link.contains("?") ? link.substring(link.indexOf('?') + 1) : "Cursor=" + Call.encode(link);
    }
}
