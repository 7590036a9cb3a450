package dev.waybill.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.outbox.Attempt;
import dev.waybill.partner.Call;
import dev.waybill.partner.Connector;
import dev.waybill.partner.HttpLink;
import dev.waybill.partner.PartnerUrl;
import dev.waybill.partner.WebhookSecret;
import dev.waybill.partner.Wiring;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.apache.camel.Body;
import org.apache.camel.Variable;

/** A URL that is sent signed events. The subject of its work is the event's JSON, fixed when it happened. */
public record WebhookTarget(PartnerUrl url, WebhookSecret secret, Duration timeout, int workers, List<String> templates)
        implements Connector {
    /** @param templates the route templates that deliver to it */
    public static WebhookTarget read(Section settings, String... templates) {
        return new WebhookTarget(
                PartnerUrl.read(settings, "url"),
                settings.required("secret", WebhookSecret.FORMAT),
                settings.optional("timeout", Format.DURATION, Duration.ofSeconds(30)),
                settings.optional("workers", Format.number(1, 64), 4),
                List.of(templates));
    }

    @Override
    public void install(Wiring wiring) {
        wiring.http(new HttpLink.Target(url, timeout, "Retry-After", false), workers)
                .bean("signer", new Signer(secret, wiring.clock()))
                .routes(templates.toArray(String[]::new));
    }

    @Override
    public String check(Wiring wiring) {
        return url.reach(timeout);
    }

    public record Signer(WebhookSecret secret, Clock clock) {
        /** The work's key is the {@code webhook-id}, so it is the same on every retry and replay. */
        public Call sign(@Body String event, @Variable(Attempt.VARIABLE) Attempt attempt) {
            return Call.post("", secret.headersFor(attempt.work().key(), clock.instant(), event), event.getBytes(UTF_8))
                    .repeatable();
        }
    }
}
