package dev.waybill.provider.supplier;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.label.Label;
import dev.waybill.outbox.Failure;
import dev.waybill.text.Text;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A file for a supplier. It prints as its name, which keeps the address out of logs. */
public final class OrderFile {
    /** Leaves room for a done file's suffix in the 255 bytes that file systems allow. */
    private static final int LONGEST_NAME = 240;

    private static final int KEPT_END = 40;

    private final String reference;
    private final String name;
    private final byte[] content;

    /** @param reference of its fulfilment or its batch */
    OrderFile(String reference, String name, byte[] content) {
        this.reference = reference;
        this.name = name;
        this.content = content;
    }

    /** A leading dot is dropped too: it would hide the file from the supplier. A long name loses its middle. */
    static String nameFrom(Label template, Function<String, @Nullable String> fields) {
        String name = clean(template.render(field -> clean(requireNonNullElse(fields.apply(field), ""))))
                .replaceAll("^[._]+", "");
        while (name.getBytes(UTF_8).length > LONGEST_NAME) {
            int cut = name.offsetByCodePoints(name.length(), -KEPT_END);
            name = name.substring(0, name.offsetByCodePoints(cut, -1)) + name.substring(cut);
        }
        if (name.isEmpty()) {
            throw Failure.refused("The file's name comes out empty. Check file-name");
        }
        return name;
    }

    private static String clean(String text) {
        return Text.trim(text)
                .replaceAll("\\.\\.|[\\\\/:?*\"<>|\\p{Cc}]", "_")
                .replaceAll("_+", "_")
                .replaceAll("^_|_$", "");
    }

    String reference() {
        return reference;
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
