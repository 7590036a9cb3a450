package dev.waybill.provider.supplier.rows.advice;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.order.SentOrder;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.shipment.Item;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds which of an order's products a row means. */
final class Products {
    private static final Pattern AS_AMOUNT = Pattern.compile("(?<=^\\d{1,30})[.,]00?$");
    private static final Pattern COUNTED = Pattern.compile("(?i)(\\d{1,6}) ?[x×] (.+)|(.+) [x×] ?(\\d{1,6})");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

    /** From the surest to the least sure. Each is given what was written and then the product. */
    private static final List<BiPredicate<String, SentOrder.Goods>> TESTS = List.of(
            (written, goods) -> written.equalsIgnoreCase(goods.sku()),
            (written, goods) -> !bare(written).isEmpty() && bare(written).equals(bare(goods.sku())),
            (written, goods) -> written.equalsIgnoreCase(goods.name()),
            (written, goods) -> hasPrefixBefore(written, goods.sku()) || hasPrefixBefore(goods.sku(), written));

    private Products() {}

    /** All that pass the surest test which any passes. */
    static List<SentOrder.Goods> fitting(String written, SentOrder order) {
        return TESTS.stream()
                .map(test -> order.goods().stream()
                        .filter(goods -> test.test(written, goods))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Reads a list such as "2 x PAN, LID x 1". Empty unless every part has a count and fits one product. */
    static List<Item> listedIn(String text, SentOrder order) {
        List<Item> items = new ArrayList<>();
        for (String part : text.split("\\s*[,;|\\n]\\s*", -1)) {
            Matcher counted = COUNTED.matcher(part);
            List<SentOrder.Goods> fitting = counted.matches()
                    ? fitting(requireNonNullElse(counted.group(2), counted.group(3)), order)
                    : List.of();
            if (fitting.size() != 1) {
                return List.of();
            }
            items.add(new Item(
                    null,
                    fitting.get(0).sku(),
                    Integer.parseInt(requireNonNullElse(counted.group(1), counted.group(4)))));
        }
        return items;
    }

    /** Whether a text has the SKU or name of some of the order's products, and not of all. */
    static boolean namesOnlySome(String text, SentOrder order) {
        String words = " " + Vocabulary.plain(text) + " ";
        long named = order.goods().stream()
                .filter(goods -> Stream.of(goods.sku(), goods.name())
                        .filter(Objects::nonNull)
                        .map(Vocabulary::plain)
                        .anyMatch(name -> name.length() > 2 && words.contains(" " + name + " ")))
                .count();
        return named > 0 && named < order.goods().size();
    }

    /** Without case, punctuation and leading zeros. */
    private static String bare(String sku) {
        return PUNCTUATION
                .matcher(AS_AMOUNT.matcher(Text.plainDigits(sku)).replaceFirst(""))
                .replaceAll("")
                .replaceFirst("^0+", "")
                .toLowerCase(Locale.ROOT);
    }

    /** The size in PAN-12 is no SKU, so what is left must be long enough to be one. */
    private static boolean hasPrefixBefore(String longer, String sku) {
        int start = longer.length() - sku.length();
        return start > 0
                && sku.length() >= 3
                && longer.regionMatches(true, start, sku, 0, sku.length())
                && longer.substring(0, start)
                        .matches(Character.isDigit(sku.charAt(0)) ? "\\p{L}+[-_/:. ]?" : "\\p{L}+[-_/:.]");
    }
}
