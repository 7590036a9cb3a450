package dev.waybill.catalog.product;

import dev.waybill.tabular.Column;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.Table;
import dev.waybill.tabular.Value;
import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads costs, and notes their currencies, which may be in the cell, in the header or in another column. */
final class Costs {
    static final Column COLUMN = Column.optional("Cost", "Cost", "Cost per item", "Unit Cost", "Cost of goods");

    /** Not the signs of a cent or a penny, which would make it a hundred times too much. */
    private static final Pattern SIGN = Pattern.compile("(?iu)[a-z]{0,3}[\\p{Sc}&&[^¢]]|zł|kč|kr\\.?|fr\\.?|euros?");

    private static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toSet());

    /** The codes that a sign may stand for. */
    private static final Map<String, String> MEANINGS = Map.of(
            "$", "..D|MXN", "US$", "USD", "€", "EUR", "EURO", "EUR", "£", "GBP", "¥", "JPY|CNY", "ZŁ", "PLN", "KČ",
            "CZK", "KR", "[DNS].K");

    private static final Pattern IN_CURRENCY = Pattern.compile("(?:unit )?cost (?:in )?([a-z]{3})");
    private static final Pattern CURRENCY = Pattern.compile("currency|wahrung|\\b(ccy|curr?|devise|moneda|valuta)\\b");
    private static final Pattern OF_A_PRICE = Pattern.compile("^(?!.*(cost|purchas|buy)).*(price|retail|sell|sale)");

    /** Other codes are also words, such as CUP and PEN. */
    private static final Set<String> COMMON =
            Set.of("USD", "EUR", "GBP", "JPY", "CNY", "CAD", "AUD", "CHF", "$", "€", "£");

    private static final int MOST_NAMED = 5;

    private final List<Heading> currencyColumns;
    private final Optional<String> ofHeader;
    private final Set<String> currencies = new TreeSet<>();

    Costs(Table table) {
        List<Row> sample = table.sample();
        currencyColumns = table.ignored().stream()
                .filter(heading -> !heading.mentions(OF_A_PRICE))
                .filter(heading -> heading.mentions(CURRENCY) || holdsCurrencies(sample, heading))
                .toList();
        ofHeader = table.takenFor(COLUMN).stream()
                .flatMap(heading -> Stream.of(heading.text().split("[^\\p{L}\\p{Sc}]+")))
                .filter(Costs::isCurrency)
                .findFirst();
    }

    /** Takes a header such as {@code Cost (GBP)} for the cost, if no plainer one is. */
    static Table withCost(Table table) {
        return table.has(COLUMN) || table.isSet(COLUMN)
                ? table
                : table.taking(
                        COLUMN,
                        table.ignored().stream()
                                .filter(heading -> {
                                    Matcher words = IN_CURRENCY.matcher(heading.words());
                                    return words.matches() && isCurrency(words.group(1));
                                })
                                .limit(1)
                                .toList());
    }

    Optional<BigDecimal> read(Row row) {
        return row.value(COLUMN).map(cost -> {
            Value.Amount amount = cost.amount();
            if (!amount.unit().isEmpty() && !Stream.of(amount.unit().split(" ")).allMatch(Costs::isCurrency)) {
                throw cost.bad("is not an amount of money");
            }
            note(amount.unit());
            ofHeader.ifPresent(this::note);
            currencyColumns.forEach(heading -> note(row.peek(heading)));
            return amount.number();
        });
    }

    /** Ask once the rows have been read. */
    Optional<String> warning() {
        List<String> distinct = currencies.stream()
                .filter(sign -> currencies.stream().noneMatch(code -> code.matches(MEANINGS.getOrDefault(sign, ""))))
                .toList();
        return distinct.size() < 2
                ? Optional.empty()
                : Optional.of("Costs are in " + String.join(" and ", distinct) + ". They are not converted");
    }

    private void note(String currency) {
        if (!currency.isEmpty() && currencies.size() < MOST_NAMED) {
            currencies.add(Text.oneLine(currency, 20).toUpperCase(Locale.ROOT));
        }
    }

    private static boolean holdsCurrencies(List<Row> sample, Heading heading) {
        List<String> values = sample.stream()
                .map(row -> row.peek(heading).toUpperCase(Locale.ROOT))
                .filter(text -> !text.isEmpty())
                .toList();
        return values.stream().anyMatch(COMMON::contains) && values.stream().allMatch(Costs::isCurrency);
    }

    private static boolean isCurrency(String text) {
        return SIGN.matcher(text).matches() || CODES.contains(text.toUpperCase(Locale.ROOT));
    }
}
