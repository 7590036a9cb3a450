package dev.waybill.provider.supplier.rows.advice;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.waybill.order.Advices;
import dev.waybill.order.SentOrder;
import dev.waybill.order.SentOrders;
import dev.waybill.order.SentOrders.Named;
import dev.waybill.outbox.OrderRef;
import dev.waybill.provider.supplier.rows.Remarks;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns what one supplier writes in its order column into the orders that it was sent. */
public final class OrderNames {
    private static final Pattern BETWEEN_ORDERS = Pattern.compile("(?i)(?:[,;&+/|\\s]|\\band\\b)+");
    private static final int MOST_IN_A_CELL = 20;

    /** @param doubt set if it could be read in several ways, and then there are no orders */
    private record Meaning(List<Named> orders, @Nullable String doubt) {
        static final Meaning UNKNOWN = new Meaning(List.of(), null);
    }

    private final SentOrders sent;
    private final String provider;
    private final @Nullable String prefix;

    public OrderNames(SentOrders sent, String provider, AdviceSettings settings) {
        this.sent = sent;
        this.provider = provider;
        prefix = settings.orderPrefix();
    }

    /** The rows of each order, under its own number. A row about an unknown order keeps what was written. */
    public Collection<List<Entry>> group(List<Entry> entries, Refusals refusals, Remarks remarks) {
        Map<String, Meaning> meanings =
                meanings(entries.stream().map(Entry::order).toList());
        Map<String, List<Entry>> byOrder = new LinkedHashMap<>();
        for (Entry entry : entries) {
            Meaning meaning = requireNonNull(meanings.get(entry.order()));
            Integer quantity = entry.advice().quantity();
            if (meaning.doubt != null) {
                refusals.add(entry, meaning.doubt);
            } else if (meaning.orders.size() > 1 && quantity != null && quantity > 0) {
                refusals.add(entry, "It names several orders, and does not say how many of its units are for each");
            } else {
                readAs(entry, meaning.orders, remarks)
                        .forEach(each -> byOrder.computeIfAbsent(Advices.key(each.order()), any -> new ArrayList<>(1))
                                .add(each));
            }
        }
        return byOrder.values();
    }

    /** For each text, the orders that it can name. */
    Map<String, Set<OrderRef>> named(Collection<String> texts) {
        Map<String, Set<OrderRef>> named = new HashMap<>();
        meanings(texts)
                .forEach((text, meaning) -> named.put(
                        text,
                        meaning.orders.stream()
                                .flatMap(order -> order.orders().stream())
                                .collect(toSet())));
        return named;
    }

    Set<OrderRef> namedExactly(String text) {
        return sent.exactly(provider, text).map(Named::orders).orElse(Set.of());
    }

    /** For each text that names one order, what the supplier was sent of it. */
    Map<String, SentOrder> sentOrders(Collection<String> texts) {
        Map<String, SentOrder> orders = new HashMap<>();
        meanings(texts).forEach((text, meaning) -> {
            if (meaning.orders.size() == 1) {
                sent.find(provider, meaning.orders.get(0).key()).ifPresent(order -> orders.put(text, order));
            }
        });
        return orders;
    }

    private List<Entry> readAs(Entry entry, List<Named> orders, Remarks remarks) {
        List<String> keys = orders.stream().map(Named::key).distinct().toList();
        if (keys.isEmpty() || keys.equals(List.of(Advices.key(entry.order())))) {
            return List.of(entry);
        } else if (!keys.equals(List.of(Advices.key(withoutPrefix(entry.order()))))) {
            remarks.warn(
                    entry.place(),
                    "'%s' is read as order %s"
                            .formatted(Text.oneLine(entry.order(), 60), String.join(" and order ", keys)));
        }
        return keys.stream().map(entry::about).toList();
    }

    private Map<String, Meaning> meanings(Collection<String> texts) {
        Set<String> asked = new HashSet<>();
        for (String text : texts) {
            asked.add(withoutPrefix(text));
            if (!parts(text).isEmpty()
                    && sent.exactly(provider, withoutPrefix(text)).isEmpty()) {
                asked.addAll(parts(text));
            }
        }
        Map<String, List<Named>> fitting = sent.fitting(provider, asked);
        Map<String, Meaning> meanings = new HashMap<>();
        texts.forEach(text -> meanings.computeIfAbsent(text, any -> meaning(text, fitting)));
        return meanings;
    }

    private Meaning meaning(String text, Map<String, List<Named>> fitting) {
        List<Named> whole = requireNonNull(fitting.get(withoutPrefix(text)));
        List<List<Named>> each = parts(text).stream()
                .map(part -> fitting.getOrDefault(part, List.of()))
                .toList();
        boolean severalOrders = !each.isEmpty() && each.stream().allMatch(fits -> fits.size() == 1);
        List<Named> several = each.stream().flatMap(List::stream).toList();
        if (whole.size() > 1 || (whole.size() == 1 && severalOrders && !isExact(text, whole.get(0)))) {
            return new Meaning(
                    List.of(),
                    "'%s' could be any of the orders %s. Ask for the number as it was sent, or for the PO number"
                            .formatted(
                                    Text.oneLine(text, 60),
                                    Stream.concat(whole.stream(), several.stream())
                                            .map(Named::key)
                                            .limit(5)
                                            .collect(joining(", "))));
        } else if (whole.size() == 1) {
            return new Meaning(whole, null);
        }
        return severalOrders ? new Meaning(several, null) : Meaning.UNKNOWN;
    }

    private boolean isExact(String text, Named order) {
        return order.key().equals(Advices.key(withoutPrefix(text)));
    }

    /** None unless the numbers are of like length: 1001/2 is a second delivery, and 1,001 a spreadsheet's grouping. */
    private List<String> parts(String text) {
        List<String> parts = BETWEEN_ORDERS
                .splitAsStream(text)
                .filter(part -> part.chars().anyMatch(Character::isDigit))
                .map(this::withoutPrefix)
                .toList();
        LongSummaryStatistics digits = parts.stream()
                .mapToLong(part -> part.chars().filter(Character::isDigit).count())
                .summaryStatistics();
        return parts.size() > 1 && parts.size() <= MOST_IN_A_CELL && digits.getMax() - digits.getMin() <= 1
                ? parts
                : List.of();
    }

    private String withoutPrefix(String text) {
        return prefix != null && text.regionMatches(true, 0, prefix, 0, prefix.length())
                ? text.substring(prefix.length())
                : text;
    }
}
