package dev.waybill.partner;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Corrects what a team may have copied from a released route file, as the file is loaded. */
final class ReleasedRoutes {
    private ReleasedRoutes() {}

    /**
     * Camel takes {@code refusal()} for an overload of {@code isRefusal()} when the JVM happens to list the getter
     * first, and then calls it only if it is written with brackets. Both methods are released, so neither can go.
     */
    static byte[] corrected(byte[] file) {
        // This charset gives every other byte back as it was.
        return new String(file, ISO_8859_1)
                .replace("${body.isRefusal}", "${body.isRefusal()}")
                .getBytes(ISO_8859_1);
    }
}
