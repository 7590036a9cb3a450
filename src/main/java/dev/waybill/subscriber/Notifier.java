package dev.waybill.subscriber;

import dev.waybill.event.Event;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Queues each event for the subscribers that want it, in the event's own transaction. */
@Component
class Notifier {
    private final Subscribers subscribers;
    private final Outbox outbox;
    private final Digests digests;

    Notifier(Subscribers subscribers, Outbox outbox, Digests digests) {
        this.subscribers = subscribers;
        this.outbox = outbox;
        this.digests = digests;
    }

    @EventListener
    void on(Event event) {
        for (Subscriber subscriber : subscribers.all()) {
            if (!subscriber.wants(event)) {
                continue;
            }
            if (subscriber.connector() instanceof Recipients recipients) {
                digests.add(subscriber.lane(), recipients.window(), event);
            } else {
                outbox.add(event.delivery(subscriber.lane(), "notify", Work.Sequencing.IN_ORDER));
            }
        }
    }
}
