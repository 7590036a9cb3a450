package dev.waybill.store.woocommerce;

import static java.util.Objects.requireNonNull;

import dev.waybill.json.Json;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Gathers the pages of one list into one reply. An answer that is no list is passed on as it is. */
public final class WooPages {
    static final int SIZE = 100;

    private final Call first;
    private final List<JsonNode> items = new ArrayList<>();
    private @Nullable Reply reply;
    private int page = 1;
    private boolean hasMore = true;

    private WooPages(Call first) {
        this.first = first;
    }

    public static WooPages of(Call first) {
        return new WooPages(first);
    }

    /** The call for a list's first page. */
    static Call list(String path) {
        return Call.get(path).withQuery("per_page", Integer.toString(SIZE));
    }

    public boolean hasMore() {
        return hasMore;
    }

    public Call next() {
        return page == 1 ? first : first.withQuery("page", Integer.toString(page));
    }

    /** Notes and fulfillments come whole, whichever page is asked for, so a page with nothing new ends the list too. */
    public void add(Reply answer) {
        if (page == 1 && (answer.json().size() != SIZE || !answer.json().isArray())) {
            reply = answer;
            hasMore = false;
            return;
        }
        JsonNode listed = answer.list("");
        Set<JsonNode> earlier = new HashSet<>(items);
        boolean grew = items.addAll(
                listed.valueStream().filter(item -> !earlier.contains(item)).toList());
        hasMore = grew && listed.size() == SIZE;
        page++;
        reply = new Reply(answer.status(), Json.write(items), reply == null ? answer.askedAt() : reply.askedAt());
    }

    public Reply reply() {
        return requireNonNull(reply);
    }
}
