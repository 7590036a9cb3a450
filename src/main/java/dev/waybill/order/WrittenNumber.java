package dev.waybill.order;

import dev.waybill.text.Text;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An order's number, parted so that it is still known after a spreadsheet or another system has reshaped it.
 *
 * @param prefix the letters before its first digit
 * @param rest the remainder, without leading zeros
 */
record WrittenNumber(String prefix, String rest) {
    private static final Pattern PARTS = Pattern.compile("(\\D*)0*(\\d.*)");
    private static final Pattern LABEL = Pattern.compile(
            "^(?:(?:purchase order|your ref|order|ord|p\\.?o|ref|no|nr|number)(?!\\p{L})[\\s#:._/-]*)+");
    private static final Pattern AS_AMOUNT = Pattern.compile("(\\d+|\\d{1,3}(?:[,.'\\h]\\d{3})+)(?:[.,]00?)?\\.?");

    /** A supplier's own papers may share an order's digits, and a spreadsheet turns the PO number 2024-1 into Jan-24. */
    private static final Pattern NO_ORDER = Pattern.compile(
            "so|salesorder|inv(oice)?|rma|ret(urn)?|cn|credit|quote|sample|test|exch(ange)?|swap|repl?(acement)?"
                    + "|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec");

    /** Without a label such as "PO", and without the marks of an amount. */
    static String tidied(String key) {
        String bare = LABEL.matcher(Text.plainDigits(key)).replaceFirst("");
        Matcher amount = AS_AMOUNT.matcher(bare);
        return amount.matches() ? amount.group(1).replaceAll("\\D", "") : bare;
    }

    static Optional<WrittenNumber> of(String key) {
        Matcher parts = PARTS.matcher(key);
        return parts.matches()
                ? Optional.of(new WrittenNumber(parts.group(1).replaceAll("\\P{L}", ""), parts.group(2)))
                : Optional.empty();
    }

    /** A prefix can be lost or added, but one is never swapped for another. */
    boolean canMean(WrittenNumber ours) {
        return rest.equals(ours.rest)
                && (prefix.isEmpty()
                        || prefix.equals(ours.prefix)
                        || (ours.prefix.isEmpty() && !NO_ORDER.matcher(prefix).matches()));
    }
}
