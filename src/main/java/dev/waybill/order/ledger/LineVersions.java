package dev.waybill.order.ledger;

import static java.util.Objects.requireNonNull;

import dev.waybill.order.Catalogue;
import dev.waybill.order.Line;
import dev.waybill.order.LineReport;
import dev.waybill.order.Part;
import dev.waybill.order.Proposal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Brings the ledger's lines up to a new version of the order, from the store or from hooks. */
public final class LineVersions {
    private final Ledger ledger;

    public LineVersions(Ledger ledger) {
        this.ledger = ledger;
    }

    /**
     * Takes the store's lines. What is to ship stays as it was, until the amendments are dropped or hooks pass the lines.
     *
     * @param catalogue by the store's SKU
     */
    public void restate(List<Line> lines, LineReport report, Function<String, Catalogue.Article> catalogue) {
        Balance balance = new Balance(ledger, true);
        Map<String, Catalogue.Article> articles = new HashMap<>();
        Map<Integer, Set<List<String>>> sentAs = providerSkusSent();
        LineMatcher matcher = new LineMatcher(
                // Of two like lines, the one that the store drops is likelier to be the one that it has refunded.
                ledger.lines().stream()
                        .filter(OrderLine::isFromStore)
                        .sorted(Comparator.comparing(line -> line.refundable() == 0))
                        .toList(),
                lines,
                report instanceof LineReport.Posted posted ? posted.positionalIds() : Set.of());
        if (report instanceof LineReport.Read) {
            matcher.byId();
        }
        matcher.byEvidence(
                (known, line) -> isSameProduct(
                        known,
                        sentAs.getOrDefault(known.key, Set.of()),
                        articles.computeIfAbsent(line.sku(), catalogue)),
                known -> known.refundable() == 0
                        && (!known.isRemoved() || balance.of(known).shipped() > 0));

        ledger.lines().stream().filter(OrderLine::isFromStore).forEach(OrderLine::freeze);
        matcher.unmatched().forEach(OrderLine::remove);
        List<OrderLine> listed = new ArrayList<>();
        for (int position = 0; position < lines.size(); position++) {
            Line line = lines.get(position);
            OrderLine known = matcher.matchOf(position).orElseGet(() -> ledger.addLine(line));
            Line before = known.stated();
            known.freeze();
            // A product can be deleted from the store after it is ordered.
            known.restate(line.sku().isEmpty() ? line.withSku(before.sku()) : line);
            if (!known.stated().sku().equals(before.sku())) {
                known.identifyAs(articles.computeIfAbsent(line.sku(), catalogue).sku());
            }
            if (report instanceof LineReport.Read read) {
                new StoreCounts(ledger, known, balance.of(known))
                        .record(requireNonNull(read.counts().get(line.id())), before.quantity());
            }
            listed.add(known);
        }
        ledger.putFirst(listed);
    }

    /** By line: each provider that was sent it whole, with the SKU that it was sent as. */
    private Map<Integer, Set<List<String>>> providerSkusSent() {
        Map<Integer, Set<List<String>>> sent = new HashMap<>();
        ledger.out()
                .forEach(fulfilment -> fulfilment.units().counts().stream()
                        .filter(count -> count.linePart().part().equals(Part.WHOLE))
                        .forEach(count -> sent.computeIfAbsent(
                                        count.allocation().line(), line -> new HashSet<>())
                                .add(List.of(fulfilment.provider, count.sent().sku()))));
        return sent;
    }

    private static boolean isSameProduct(OrderLine known, Set<List<String>> sentAs, Catalogue.Article article) {
        return known.canonicalSku().equalsIgnoreCase(article.sku())
                || sentAs.stream().anyMatch(sent -> article.skuAt(sent.get(0)).equalsIgnoreCase(sent.get(1)));
    }

    /** Takes what hooks made of the lines that they were shown. */
    public void amend(List<Line> shown, List<Line> passed) {
        Map<String, Integer> shownUnits = shown.stream().collect(Collectors.toMap(Line::id, Line::quantity));
        Predicate<OrderLine> wasShown = line ->
                line.isFromStore() && shownUnits.containsKey(line.stated().id());
        ledger.lines().forEach(OrderLine::dropAmendment);
        LineMatcher matcher = new LineMatcher(
                        ledger.lines().stream()
                                .filter(wasShown.or(line -> !line.isFromStore()))
                                .toList(),
                        passed,
                        Set.of())
                .byEvidence((known, line) -> false, known -> false);
        matcher.unmatched().removeIf(line -> {
            if (!line.isFromStore()) {
                line.remove();
            }
            return !line.isFromStore();
        });
        // A hook that keeps a line's id and changes its SKU has substituted another product.
        matcher.byId();
        boolean anyTakenOff = !matcher.unmatched().isEmpty();
        matcher.unmatched()
                .forEach(line ->
                        line.amend(line.stated().withQuantity(0), line.stated().quantity()));
        for (int position = 0; position < passed.size(); position++) {
            Line line = passed.get(position);
            OrderLine known = matcher.matchOf(position).orElseGet(() -> {
                OrderLine added = ledger.addLine(line);
                added.hookAuthor = anyTakenOff && !line.id().startsWith(Proposal.ADDED_LINE_PREFIX)
                        ? OrderLine.Author.HOOK_AS_SUBSTITUTE
                        : OrderLine.Author.HOOK_AS_EXTRA;
                return added;
            });
            if (known.isFromStore()) {
                known.amend(line, requireNonNull(shownUnits.get(known.stated().id())));
            } else {
                known.restate(line);
            }
        }
    }

    /** The store's lines ship as they are stated. */
    public void dropAmendments() {
        for (OrderLine line : ledger.lines()) {
            line.dropAmendment();
            if (!line.isFromStore()) {
                line.remove();
            }
        }
    }
}
