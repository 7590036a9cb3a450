package dev.waybill.subscriber;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.event.Event;
import dev.waybill.event.EventFilter;
import dev.waybill.event.EventType;
import dev.waybill.event.WebhookTarget;
import dev.waybill.mail.MailSettings;
import dev.waybill.outbox.Lane;
import dev.waybill.partner.Connector;
import dev.waybill.partner.Partner;

record Subscriber(Lane lane, EventFilter events, Connector connector) implements Partner {
    static final String GROUP = "subscribers";

    private enum Type {
        WEBHOOK,
        EMAIL
    }

    private static final String ALERTS =
            "dead_letter.opened, partner.paused, partner.overdue, fulfilment.exception, fulfilment.stuck, shipment.never_scanned, "
                    + "shipment.stalled, shipment.delivery_failed, shipment.returned, shipment.label_cancelled, shipment.unfollowed";

    static Subscriber read(String name, Section settings, MailSettings mail) {
        Lane lane = Lane.of(GROUP, name);
        if (settings.required("type", Format.oneOf(Type.class)) == Type.WEBHOOK) {
            return new Subscriber(
                    lane, EventFilter.read(settings, "events", "*"), WebhookTarget.read(settings, "notify"));
        }
        if (!mail.isConfigured()) {
            settings.fault("type", "email needs waybill.mail to be configured");
        }
        return new Subscriber(lane, EventFilter.read(settings, "events", ALERTS), Recipients.read(settings));
    }

    /** Two subscribers that are both down would otherwise tell each other of it for ever. */
    boolean wants(Event event) {
        boolean aboutASubscriber = event.lane() != null && event.lane().name().startsWith(GROUP + ".");
        return events.passes(event.type())
                && (!aboutASubscriber || (event.type() == EventType.PARTNER_PAUSED && !lane.equals(event.lane())));
    }
}
