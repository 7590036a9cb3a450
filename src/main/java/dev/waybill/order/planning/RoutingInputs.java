package dev.waybill.order.planning;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.json.Json;
import dev.waybill.order.Catalogue.Article;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import dev.waybill.order.ProductFigures;
import dev.waybill.order.Routable;
import dev.waybill.order.Routable.Total;
import dev.waybill.order.Shipping;
import dev.waybill.order.StoreFacts;
import dev.waybill.order.ledger.OrderLine;
import dev.waybill.order.ledger.OrderState;
import dev.waybill.order.ledger.Portion;
import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers what routing rules ask about one order. Totals are worked out only if a rule asks for them. */
final class RoutingInputs {
    /** The product properties that stand in where the store says nothing. */
    private static final String VENDOR = "Vendor";

    private static final String TAGS = "Tags";

    private final OrderState order;
    private final Order details;
    private final OrderProducts products;
    private final StockBudget stock;
    private @Nullable Total value;
    private @Nullable Total weight;

    RoutingInputs(OrderState order, OrderProducts products, StockBudget stock) {
        this.order = order;
        this.products = products;
        this.stock = stock;
        details = order.details();
    }

    Routable of(Portion portion) {
        return new Piece(portion);
    }

    /** It changes with anything that a rule which follows edits can read from the order. */
    String digest() {
        List<Shipping> methods = order.ledger().lines().stream()
                .sorted((one, other) -> Integer.compare(one.key, other.key))
                .map(line -> details.shippingOf(line.current()))
                .toList();
        return Text.digest(Json.write(Arrays.asList(
                methods.stream().allMatch(details.shipping()::equals) ? details.shipping() : methods,
                details.currency(),
                order.facts().tags(),
                order.ledger().lines().stream()
                        .sorted((one, other) -> Integer.compare(one.key, other.key))
                        .map(line -> Arrays.asList(
                                line.current().sku(),
                                line.wanted(),
                                line.sold(),
                                line.stated().unitPrice(),
                                factsOf(line)))
                        .toList())));
    }

    /** What the store says of a product does not hold for one that a hook has put in its place. */
    private StoreFacts.Product factsOf(OrderLine line) {
        return line.current().sku().equals(line.stated().sku())
                ? order.facts().productOf(line.stated().id())
                : StoreFacts.Product.unknown();
    }

    private Total total(ToIntFunction<OrderLine> units, Function<OrderLine, Optional<BigDecimal>> each) {
        BigDecimal sum = BigDecimal.ZERO;
        for (OrderLine line : order.ledger().lines()) {
            int count = units.applyAsInt(line);
            Optional<BigDecimal> figure = count == 0 ? Optional.of(BigDecimal.ZERO) : each.apply(line);
            if (figure.isEmpty()) {
                return new Total(null, line.current().sku());
            }
            sum = sum.add(figure.get().multiply(BigDecimal.valueOf(count)));
        }
        return new Total(sum, "");
    }

    private final class Piece implements Routable {
        private final Portion portion;
        private final Line line;

        Piece(Portion portion) {
            this.portion = portion;
            line = order.ledger().piece(portion);
        }

        @Override
        public String store() {
            return order.ref.store();
        }

        @Override
        public Order order() {
            return details.withShipping(details.shippingOf(line));
        }

        @Override
        public Line line() {
            return line;
        }

        @Override
        public Article article() {
            return products.articleOf(line);
        }

        @Override
        public boolean hasMadeUpSku() {
            return stated().madeUpSku();
        }

        /** The store's vendor is the whole line's, so a part of a bundle goes by its own first. */
        @Override
        public List<String> vendors() {
            List<String> stated = stated().vendors();
            String listed = Text.trim(requireNonNullElse(article().properties().get(VENDOR), ""));
            return listed.isEmpty() || (!stated.isEmpty() && portion.part().component() == null)
                    ? stated
                    : List.of(listed);
        }

        @Override
        public List<String> tags() {
            return Stream.of(
                            order.facts().tags(),
                            stated().tags(),
                            StoreFacts.tagsIn(article().properties().get(TAGS)))
                    .flatMap(List::stream)
                    .toList();
        }

        private StoreFacts.Product stated() {
            return factsOf(order.ledger().line(portion.line()));
        }

        @Override
        public Total orderValue() {
            if (value == null) {
                value = total(
                        OrderLine::sold,
                        sold -> Optional.ofNullable(sold.stated().unitPrice()));
            }
            return value;
        }

        /** A hook's packing insert is left out, or one that nobody has weighed would make every order unknown. */
        @Override
        public Total orderWeightKg() {
            if (weight == null) {
                weight = total(
                        shipped -> shipped.isExtra() || shipped.current().digital() ? 0 : shipped.wanted(),
                        shipped -> products.weightKg(
                                products.articleOf(shipped.current()),
                                factsOf(shipped).weightKg()));
            }
            return weight;
        }

        @Override
        public boolean isKnownAt(String provider) {
            return products.isKnownAt(provider, article());
        }

        @Override
        public boolean isInStockAt(String provider) {
            return stock.has(provider, article(), portion.quantity());
        }

        @Override
        public Optional<ProductFigures.Cost> costAt(String provider) {
            return products.costAt(provider, article());
        }
    }
}
