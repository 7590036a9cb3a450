package dev.waybill.provider.supplier.rows.stock;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.tabular.Flags;
import dev.waybill.tabular.Value;
import dev.waybill.text.Text;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a figure of stock as suppliers write it. A band or a word gives the least that it can mean. */
final class StockFigures {
    private static final String NUMBER = "([-+\\u2212]?[.,]?\\d(?:[\\d.,'\\u2019\\h]*\\d)?(?:e[+-]?0?\\d)?)";
    private static final String EACH = "(?:\\s*(?:" + Vocabulary.pattern("each") + ")\\.?)*";
    private static final Pattern AT_LEAST = pattern(
            "(?:>=|≥|at least|only)?\\s*" + NUMBER + "\\s*(?:\\+|plus|or more|(?:-|–|to)\\s*\\d[\\d.,]*)?" + EACH);
    private static final Pattern MORE_THAN = pattern("(?:>|over|more than)\\s*" + NUMBER + EACH);
    private static final Pattern FEWER_THAN = pattern("(?:<|under|less than|fewer than)\\s*" + NUMBER + EACH);
    private static final Pattern AT_MOST = pattern("(?:<=|≤|up to)\\s*" + NUMBER + EACH);

    /** As accounts and some stock systems write a figure below zero. */
    private static final Pattern NEGATIVE = pattern("\\(" + NUMBER + "\\)|" + NUMBER + "-");

    private static final Pattern YEAR_AND_MONTH = pattern("20\\d\\d-\\d\\d?");
    private static final Predicate<String> IN_STOCK = Vocabulary.values("in-stock");
    private static final Predicate<String> NONE = Vocabulary.values("out-of-stock", "no-longer-or-not-yet");
    private static final BigDecimal MOST = BigDecimal.valueOf(Integer.MAX_VALUE);

    private final StockSettings settings;

    StockFigures(StockSettings settings) {
        this.settings = settings;
    }

    /** It can be a fraction, or below zero. A merged cell's figure belongs to its first row. */
    BigDecimal read(Value cell) {
        BigDecimal figure = cell.isCarried() ? BigDecimal.ZERO : figure(cell);
        if (figure.abs().compareTo(MOST) > 0) {
            throw cell.bad("is too large");
        }
        return figure;
    }

    /** Empty if the text is no word for a figure. */
    Optional<Integer> word(String text) {
        return Optional.ofNullable(settings.words().get(Vocabulary.plain(text)))
                .or(() -> Flags.read(text)
                        .or(() -> IN_STOCK.test(text) || NONE.test(text)
                                ? Optional.of(IN_STOCK.test(text))
                                : Optional.empty())
                        .map(some -> some ? settings.inStockQuantity() : 0));
    }

    private BigDecimal figure(Value cell) {
        String text = Text.plainDigits(cell.text());
        Matcher matcher = AT_LEAST.matcher(text);
        if (matcher.matches() && !YEAR_AND_MONTH.matcher(text).matches()) {
            return cell.count(matcher.group(1));
        } else if (matcher.usePattern(MORE_THAN).matches()) {
            // "More than 0" must still be some, and any other band is not overstated.
            return cell.count(matcher.group(1)).max(BigDecimal.ONE);
        } else if (matcher.usePattern(FEWER_THAN).matches()) {
            return cell.count(matcher.group(1))
                    .subtract(BigDecimal.ONE)
                    .max(BigDecimal.ZERO)
                    .min(BigDecimal.ONE);
        } else if (matcher.usePattern(AT_MOST).matches()) {
            return cell.count(matcher.group(1)).min(BigDecimal.ONE);
        } else if (matcher.usePattern(NEGATIVE).matches()) {
            return cell.count(requireNonNullElse(matcher.group(1), matcher.group(2)))
                    .abs()
                    .negate();
        }
        return word(text)
                .map(BigDecimal::valueOf)
                .orElseThrow(() -> cell.bad(
                        "is not a whole number, or a word that is known. Give its figure in the setting stock.words"));
    }

    private static Pattern pattern(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }
}
