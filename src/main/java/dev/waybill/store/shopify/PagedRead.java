package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;

import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** A read that takes as many calls as its answers ask for. A route makes the {@link #next} call while it has more. */
public abstract class PagedRead {
    private record Question(Call call, Consumer<Reply> onAnswer) {}

    private final Deque<Question> unanswered = new ArrayDeque<>();

    public boolean hasMore() {
        return !unanswered.isEmpty();
    }

    public Call next() {
        return unanswered.element().call;
    }

    public void add(Reply reply) {
        unanswered.remove().onAnswer.accept(reply);
    }

    final void ask(String operation, Map<String, ?> variables, Consumer<Reply> onAnswer) {
        unanswered.add(new Question(GraphQl.call(operation, variables), onAnswer));
    }

    /** Asks for each node of the connection at the pointer, from the cursor in {@code variables} on. */
    final void askForAll(String operation, Map<String, ?> variables, String pointer, Consumer<JsonNode> onNode) {
        ask(operation, variables, reply -> takeAndAskForRest(reply, operation, variables, pointer, onNode));
    }

    final void takeAndAskForRest(
            Reply reply, String operation, Map<String, ?> variables, String pointer, Consumer<JsonNode> onNode) {
        reply.list(pointer + "/nodes").forEach(onNode);
        askForRest(reply.json().at(pointer), operation, variables, pointer, onNode);
    }

    /** Asks for the nodes that come after this page, if there are any. */
    final void askForRest(
            JsonNode page, String operation, Map<String, ?> variables, String pointer, Consumer<JsonNode> onNode) {
        after(page, variables).ifPresent(next -> askForAll(operation, next, pointer, onNode));
    }

    /** The variables that ask for the next page. */
    static Optional<Map<String, ?>> after(JsonNode page, Map<String, ?> variables) {
        return cursorAfter(page).map(cursor -> {
            Map<String, Object> next = new HashMap<>(variables);
            if (cursor.equals(next.put("after", cursor))) {
                throw Failure.of(Failure.Kind.TRANSIENT, "Shopify gave the same page twice");
            }
            return next;
        });
    }

    static Optional<String> cursorAfter(JsonNode page) {
        JsonNode info = page.path("pageInfo");
        if (!info.path("hasNextPage").asBoolean(false)) {
            return Optional.empty();
        } else if (text(info, "endCursor").isEmpty()) {
            throw Failure.of(Failure.Kind.TRANSIENT, "Shopify says that there is another page, but not where");
        }
        return Optional.of(text(info, "endCursor"));
    }
}
