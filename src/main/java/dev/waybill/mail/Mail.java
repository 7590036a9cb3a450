package dev.waybill.mail;

import dev.waybill.config.Format;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The body for {@code direct:send-mail}.
 *
 * @param id becomes the Message-ID, so a repeat of the same mail can be recognised; letters, digits, dots and hyphens
 */
public record Mail(
        String id,
        List<String> to,
        List<String> cc,
        String subject,
        String text,
        @Nullable String html,
        List<Attachment> attachments) {
    /** One bare address, as settings give it. */
    public static final Format<String> ADDRESS = Format.matching(
            "[\\p{Graph}&&[^@<>,;()\"]]+@[A-Za-z0-9.-]+", "an email address such as orders@example.com");

    public record Attachment(String name, String contentType, ByteBuffer content) {}

    public static Mail plain(String id, List<String> to, String subject, String text) {
        return new Mail(id, to, List.of(), subject, text, null, List.of());
    }

    /** Keeps the text out of logs. */
    @Override
    public String toString() {
        return "mail " + id;
    }
}
