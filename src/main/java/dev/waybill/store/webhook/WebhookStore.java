package dev.waybill.store.webhook;

import dev.waybill.config.Section;
import dev.waybill.event.WebhookTarget;
import dev.waybill.partner.Connector;
import dev.waybill.store.StoreKind;
import org.springframework.stereotype.Component;

@Component
class WebhookStore implements StoreKind {
    @Override
    public String key() {
        return "webhook";
    }

    @Override
    public Connector configure(Section settings) {
        return WebhookTarget.read(settings, "publish", "post-stock");
    }
}
