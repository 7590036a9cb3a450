package dev.waybill.provider.supplier;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.text.Text;

/** A file for a supplier. It prints as its name, which keeps the address out of logs. */
public final class OrderFile {
    /** With the reference and the extension, that stays under the 255 bytes that file systems allow in any script. */
    private static final int LONGEST_NUMBER = 50;

    private final String name;
    private final byte[] content;

    OrderFile(String name, byte[] content) {
        this.name = name;
        this.content = content;
    }

    /** A leading dot is dropped too: it would hide the file from the supplier. */
    static String nameFor(String orderNumber, String reference) {
        String number = clean(orderNumber).replaceAll("^[._]+", "");
        if (number.getBytes(UTF_8).length > LONGEST_NUMBER * 4) {
            number = number.substring(0, number.offsetByCodePoints(0, LONGEST_NUMBER));
        }
        return clean(number + "-" + reference + ".csv");
    }

    private static String clean(String text) {
        return Text.trim(text)
                .replaceAll("\\.\\.|[\\\\/:?*\"<>|\\p{Cc}]", "_")
                .replaceAll("_+", "_")
                .replaceAll("^_|_$", "");
    }

    String name() {
        return name;
    }

    byte[] content() {
        return content;
    }

    @Override
    public String toString() {
        return name;
    }
}
