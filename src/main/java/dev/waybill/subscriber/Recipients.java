package dev.waybill.subscriber;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.mail.Mail;
import dev.waybill.mail.MailServer;
import dev.waybill.partner.Connector;
import dev.waybill.partner.Wiring;
import dev.waybill.text.Text;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.apache.camel.Variable;

/**
 * An email subscriber.
 *
 * @param window how long events about one partner are gathered before they go as one mail
 */
public record Recipients(List<String> to, Duration window) implements Connector {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    static Recipients read(Section settings) {
        List<String> to = settings.list("to", Mail.ADDRESS);
        if (to.isEmpty()) {
            settings.fault("to", "is missing; expected " + Mail.ADDRESS.expected() + ", or a list of them");
        }
        return new Recipients(to, settings.optional("digest", Format.DURATION, Duration.ofMinutes(5)));
    }

    @Override
    public void install(Wiring wiring) {
        wiring.bean("recipients", this).routes("digest");
    }

    @Override
    public String check(Wiring wiring) {
        return wiring.service(MailServer.class).check();
    }

    public Mail write(@Variable(Digests.Digest.VARIABLE) Digests.Digest digest) {
        StringBuilder text = new StringBuilder();
        for (Digests.Entry entry : digest.first()) {
            text.append("%s  %s%s\n    %s\n\n"
                    .formatted(
                            TIME.format(entry.at()),
                            entry.type(),
                            entry.order() == null ? "" : "  order " + entry.order(),
                            entry.summary()));
        }
        if (digest.count() > digest.first().size()) {
            text.append("And ")
                    .append(digest.count() - digest.first().size())
                    .append(" more. GET /api/v1/events lists them all.\n");
        }
        String what = digest.count() == 1 ? digest.first().get(0).summary() : digest.count() + " events";
        return Mail.plain(
                "digest-" + Text.digest(digest.toString()),
                to,
                "Waybill: " + (digest.partner().isEmpty() ? "" : digest.partner() + ": ") + Text.oneLine(what, 100),
                text.toString());
    }
}
