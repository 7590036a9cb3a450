package dev.waybill.mail;

import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import dev.waybill.outbox.Failure;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** @param smtp null when no mail is configured */
public record MailSettings(@Nullable Smtp smtp) {
    enum Security {
        STARTTLS,
        TLS,
        NONE
    }

    record Smtp(
            String host,
            int port,
            Security security,
            @Nullable String username,
            @Nullable Secret password,
            String from,
            Duration timeout) {}

    public static MailSettings read(Section waybill) {
        if (!waybill.has("mail")) {
            return new MailSettings(null);
        }
        Section mail = waybill.section("mail");
        String host = mail.required("host", Format.HOST);
        Security security = mail.optional(
                "security",
                Format.oneOf(Security.class),
                host.matches("localhost|127(\\.\\d+){3}") ? Security.NONE : Security.STARTTLS);
        return new MailSettings(new Smtp(
                host,
                mail.optional("port", Format.number(1, 65535), security == Security.TLS ? 465 : 587),
                security,
                mail.optional("username", Format.TEXT),
                mail.optional("password", Format.SECRET),
                mail.required("from", Mail.ADDRESS),
                mail.optional("timeout", Format.DURATION, Duration.ofSeconds(30))));
    }

    public boolean isConfigured() {
        return smtp != null;
    }

    Smtp required() {
        if (smtp == null) {
            throw Failure.refused("No mail can be sent until waybill.mail is configured")
                    .withNothingSent();
        }
        return smtp;
    }
}
