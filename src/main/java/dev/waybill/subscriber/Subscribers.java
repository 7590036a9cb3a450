package dev.waybill.subscriber;

import dev.waybill.config.Section;
import dev.waybill.mail.MailSettings;
import dev.waybill.partner.Partner;
import java.util.List;

public record Subscribers(List<Subscriber> all) implements Partner.Group {
    public static Subscribers read(Section waybill, MailSettings mail) {
        return new Subscribers(waybill.named(Subscriber.GROUP).entrySet().stream()
                .map(entry -> Subscriber.read(entry.getKey(), entry.getValue(), mail))
                .toList());
    }
}
