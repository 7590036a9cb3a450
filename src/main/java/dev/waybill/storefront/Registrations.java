package dev.waybill.storefront;

import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.partner.Calls;
import dev.waybill.partner.PartnerLog;
import dev.waybill.partner.PublicUrl;
import dev.waybill.store.Store;
import dev.waybill.store.Stores;
import java.util.function.Consumer;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** Registers a store's webhooks, and revives those that it has switched off. */
@Component("storeWebhooks")
public class Registrations {
    private final Stores stores;
    private final PublicUrl publicUrl;
    private final Calls routes;
    private final PartnerLog log;
    private final Outbox outbox;

    Registrations(Stores stores, PublicUrl publicUrl, Calls routes, PartnerLog log, Outbox outbox) {
        this.stores = stores;
        this.publicUrl = publicUrl;
        this.routes = routes;
        this.log = log;
        this.outbox = outbox;
    }

    /** @param tell is given each thing that was done, even if a later one fails */
    public void connect(String store, Consumer<String> tell) {
        Storefront unused = Storefront.named(store, stores);
        Registration registration = new Registration(urlOf(store), true);
        try {
            routes.send("direct:" + Store.laneOf(store) + ".connect", registration);
        } finally {
            registration.done().forEach(tell);
        }
        tell.accept(store + "'s webhooks point at " + registration.url());
    }

    public void requestCheck(@Body String store) {
        Storefront storefront = Storefront.named(store, stores);
        if (publicUrl.base() != null && storefront.settings().webhooks() && storefront.dropsWebhooks()) {
            outbox.hurry(Work.chore(Store.laneOf(store), "check-webhooks", store));
        }
    }

    public Registration revival(@Body String store) {
        return new Registration(urlOf(store), false);
    }

    public void log(
            @Variable(Registration.VARIABLE) Registration registration, @Variable(Attempt.VARIABLE) Attempt attempt) {
        registration
                .done()
                .forEach(line -> log.add(PartnerLog.Kind.SYNC, attempt.work().lane(), line));
    }

    private String urlOf(String store) {
        return publicUrl.of("/webhooks/stores/" + store);
    }
}
