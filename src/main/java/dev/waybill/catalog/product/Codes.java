package dev.waybill.catalog.product;

import dev.waybill.tabular.Value;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Barcodes and HS codes, which a program may have written out as numbers. */
final class Codes {
    private static final Pattern WHOLE_GTIN = Pattern.compile("(\\d{8}|\\d{12,14})[.,]0+");
    private static final Pattern BARCODE_AS_NUMBER =
            Pattern.compile("\\d+[.,]0+|\\d{7,}[.,]\\d{1,2}|\\d{1,3}([.,]\\d{3}){2,}([.,]0+)?");

    /** Not {@code 6912.00}, which is how a subheading is written. */
    private static final Pattern HS_CODE_AS_NUMBER = Pattern.compile("\\d{3,}[.,]\\d|(\\d{5}|\\d{7}|\\d{9,})[.,]0+");

    private static final String AS_NUMBER =
            "was written as a number, and may have lost zeros. Format the column as text and enter it again";

    private Codes() {}

    static String barcode(Value value) {
        String text = value.identifier();
        Matcher whole = WHOLE_GTIN.matcher(text);
        if (whole.matches() && hasCheckDigit(whole.group(1))) {
            return whole.group(1);
        } else if (BARCODE_AS_NUMBER.matcher(text).matches()) {
            throw value.bad(AS_NUMBER);
        }
        return text;
    }

    static String hsCode(Value value) {
        if (HS_CODE_AS_NUMBER.matcher(value.identifier()).matches()) {
            throw value.bad(AS_NUMBER);
        }
        return value.text();
    }

    private static boolean hasCheckDigit(String digits) {
        int sum = 0;
        for (int at = 0; at < digits.length(); at++) {
            sum += (digits.charAt(at) - '0') * ((digits.length() - at) % 2 == 0 ? 3 : 1);
        }
        return sum % 10 == 0;
    }
}
