package dev.waybill.order.routing;

import dev.waybill.config.Format;
import dev.waybill.order.routing.Condition.Range;
import dev.waybill.shipment.Measures;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a rule's limits on value and weight. Each needs its currency or unit, because none can be assumed. */
final class Limits {
    private record Money(BigDecimal amount, String currency) {}

    private static final String NUMBER = "\\d{1,15}(\\.\\d{1,15})?";

    private static final Format<Money> MONEY = new Format<>(
            "an amount with its currency, such as 250 USD",
            text -> new Money(numberIn(text), Currency.getInstance(wordIn(text)).getCurrencyCode()),
            new Money(BigDecimal.ZERO, ""));

    private static final Format<BigDecimal> KILOGRAMS = new Format<>(
            "a weight with its unit, such as 30kg, 500g, 2lb or 8oz",
            text -> numberIn(text)
                    .multiply(Measures.kilogramsIn(wordIn(text)).orElseThrow(IllegalArgumentException::new)),
            BigDecimal.ZERO);

    private Limits() {}

    static Optional<Condition> value(RuleSettings rule) {
        Map<String, BigDecimal> least = byCurrency(rule, "min-value");
        Map<String, BigDecimal> most = byCurrency(rule, "max-value");
        Map<String, Range> ranges = new HashMap<>();
        (least.isEmpty() ? most : least)
                .keySet()
                .forEach(currency -> ranges.put(currency, new Range(least.get(currency), most.get(currency))));
        if (!least.isEmpty() && !most.isEmpty() && !least.keySet().equals(most.keySet())) {
            rule.fault("max-value", "must give the same currencies as min-value");
        } else if (ranges.values().stream().anyMatch(Range::isEmpty)) {
            rule.fault("max-value", "is below min-value, so the rule could never hold");
        }
        return ranges.isEmpty() ? Optional.empty() : Optional.of(new Condition.Value(ranges));
    }

    private static Map<String, BigDecimal> byCurrency(RuleSettings rule, String key) {
        Map<String, BigDecimal> amounts = new HashMap<>();
        List<Money> given = rule.values(key, MONEY);
        for (Money money : given) {
            if (!money.currency.isEmpty() && amounts.put(money.currency, money.amount) != null) {
                rule.fault(key, "gives " + money.currency + " twice");
            }
        }
        return amounts;
    }

    static Optional<Condition> weight(RuleSettings rule) {
        Range range = new Range(rule.value("min-weight", KILOGRAMS), rule.value("max-weight", KILOGRAMS));
        if (range.isEmpty()) {
            rule.fault("max-weight", "is below min-weight, so the rule could never hold");
        }
        return range.least() == null && range.most() == null
                ? Optional.empty()
                : Optional.of(new Condition.Weight(range));
    }

    private static BigDecimal numberIn(String text) {
        if (!text.matches(NUMBER + " ?[A-Za-z]+")) {
            throw new IllegalArgumentException(text);
        }
        return new BigDecimal(text.replaceAll("[ A-Za-z]", ""));
    }

    private static String wordIn(String text) {
        return text.replaceAll("[^A-Za-z]", "");
    }
}
