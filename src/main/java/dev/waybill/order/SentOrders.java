package dev.waybill.order;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.waybill.order.persistence.OrderRepository;
import dev.waybill.order.persistence.OrderSearch;
import dev.waybill.order.persistence.OrderTable;
import dev.waybill.outbox.OrderRef;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.springframework.stereotype.Component;

/** Finds the orders that a provider was sent, by what its files call them. */
@Component
public class SentOrders {
    /**
     * @param key what {@link Advices} knows it by
     * @param orders several if stores share the number
     */
    public record Named(String key, Set<OrderRef> orders) {}

    private static final int KEYS_PER_PAGE = 20_000;

    private final OrderTable table;
    private final OrderRepository orders;
    private final OrderSearch search;

    SentOrders(OrderTable table, OrderRepository orders, OrderSearch search) {
        this.table = table;
        this.orders = orders;
        this.search = search;
    }

    /** By an order's number, a PO number or a reference, exactly. */
    public Optional<Named> exactly(String provider, String written) {
        String key = Advices.key(written);
        Set<OrderRef> found = table.named(provider, key).matches().stream()
                .map(match -> match.fulfilment().order())
                .collect(toSet());
        return found.isEmpty() ? Optional.empty() : Optional.of(new Named(key, found));
    }

    /**
     * For each text, what it names exactly, or else all that it could name after losing zeros or gaining or losing a
     * prefix. That takes one pass over the provider's order numbers, so ask about many at once.
     */
    public Map<String, List<Named>> fitting(String provider, Collection<String> written) {
        Map<String, List<Named>> found = new HashMap<>();
        Map<String, Map<String, WrittenNumber>> unknownByRest = new HashMap<>();
        for (String text : Set.copyOf(written)) {
            String asWritten = Advices.key(text);
            String tidied = WrittenNumber.tidied(asWritten);
            Optional<Named> named = exactly(provider, text)
                    .or(() -> tidied.equals(asWritten) ? Optional.empty() : exactly(provider, tidied));
            found.put(text, new ArrayList<>(named.stream().toList()));
            if (named.isEmpty()) {
                WrittenNumber.of(tidied)
                        .ifPresent(number -> unknownByRest
                                .computeIfAbsent(number.rest(), any -> new HashMap<>())
                                .put(text, number));
            }
        }
        if (!unknownByRest.isEmpty()) {
            forEachNumber(
                    provider,
                    (key, ours) -> unknownByRest
                            .getOrDefault(ours.rest(), Map.of())
                            .forEach((text, number) -> {
                                if (number.canMean(ours) && !isAnotherOrder(text)) {
                                    exactly(provider, key).ifPresent(requireNonNull(found.get(text))::add);
                                }
                            }));
        }
        return found;
    }

    /** Empty unless the provider has exactly one order of that name. */
    public Optional<SentOrder> find(String provider, String order) {
        List<OrderTable.Located> found =
                table.named(provider, Advices.key(order)).accepted();
        List<OrderRef> refs =
                found.stream().map(OrderTable.Located::order).distinct().toList();
        return refs.size() != 1
                ? Optional.empty()
                : Optional.of(orders.read(
                        refs.get(0),
                        (state, views) -> SentOrder.of(found.stream()
                                .flatMap(located -> state.fulfilment(located.fulfilmentId()).stream())
                                .toList())));
    }

    /** The number of an order that went elsewhere, or has yet to be sent, is no reshaped form of another's. */
    private boolean isAnotherOrder(String text) {
        return search.hasOrderNumbered(WrittenNumber.tidied(Advices.key(text)));
    }

    private void forEachNumber(String provider, BiConsumer<String, WrittenNumber> action) {
        for (List<String> page = table.orderKeys(provider, "", KEYS_PER_PAGE);
                !page.isEmpty();
                page = table.orderKeys(provider, page.get(page.size() - 1), KEYS_PER_PAGE)) {
            page.forEach(key -> WrittenNumber.of(key).ifPresent(number -> action.accept(key, number)));
        }
    }
}
