package dev.waybill.catalog.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.credential.Vault;
import dev.waybill.json.Json;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Work;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.partner.WebhookSecret;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** URLs that API callers want told of changes to mappings. */
@Component("mappingSubscriptions")
public class Subscriptions {
    static final Lane LANE = new Lane("mapping-webhooks");
    static final List<String> EVENTS =
            List.of("mapping.created", "mapping.updated", "mapping.archived", "bundle.created", "bundle.updated");

    /** @param sealedSecret signs what it is sent */
    record Subscription(String id, URI url, List<String> events, String sealedSecret, Instant createdAt) {}

    private record Notice(String type, Instant timestamp, Views.Summary data) {}

    private record Delivery(String subscription, String body) {}

    private final Database database;
    private final Outbox outbox;
    private final Vault vault;
    private final Clock clock;

    Subscriptions(Database database, Outbox outbox, Vault vault, Clock clock) {
        this.database = database;
        this.outbox = outbox;
        this.vault = vault;
        this.clock = clock;
    }

    Subscription add(URI url, List<String> events, String secret) {
        String id = "wh_" + Text.newId();
        Subscription subscription = new Subscription(
                id, url, events, vault.seal(id, secret), clock.instant().truncatedTo(ChronoUnit.SECONDS));
        database.write(() -> database.sql(
                        "INSERT INTO mapping_subscriptions (id, subscription) VALUES (?, ?)",
                        id,
                        Json.write(subscription))
                .run());
        return subscription;
    }

    boolean remove(String id) {
        return database.writeAndGet(() -> database.sql("DELETE FROM mapping_subscriptions WHERE id = ?", id)
                        .update()
                == 1);
    }

    List<Subscription> all() {
        return database.sql("SELECT subscription FROM mapping_subscriptions ORDER BY id")
                .query((row, n) -> Json.read(row.getString(1), Subscription.class))
                .list();
    }

    void announce(List<Mappings.Saved> changes) {
        for (Subscription subscription : all()) {
            for (Mappings.Saved change : changes) {
                String type = typeOf(change.before(), change.after());
                if (subscription.events.contains(type)) {
                    String body = Json.write(
                            new Notice(type, change.after().audit().updatedAt(), Views.Summary.of(change.after())));
                    outbox.add(Work.once(LANE, "notify", Json.write(new Delivery(subscription.id, body))));
                }
            }
        }
    }

    private static String typeOf(@Nullable Mapping before, Mapping after) {
        if (after.audit().archived()) {
            return "mapping.archived";
        }
        Map<String, Integer> had = before == null ? Map.of() : before.components();
        if (!had.equals(after.components())) {
            return had.isEmpty() ? "bundle.created" : "bundle.updated";
        }
        return before == null ? "mapping.created" : "mapping.updated";
    }

    /** No call, if the subscription has been removed since. */
    public List<Call> sign(@Variable(Attempt.VARIABLE) Attempt attempt) {
        Delivery delivery = Json.read(attempt.work().subject(), Delivery.class);
        return all().stream()
                .filter(subscription -> subscription.id.equals(delivery.subscription))
                .map(subscription -> {
                    String secret = vault.open(subscription.id, subscription.sealedSecret)
                            .orElseThrow(() -> Failure.refused(
                                    "Its secret was stored under another encryption key. Subscribe again"));
                    Map<String, String> headers = WebhookSecret.FORMAT
                            .parser()
                            .apply(secret)
                            .headersFor(attempt.work().key(), clock.instant(), delivery.body);
                    return Call.post(subscription.url.toASCIIString(), headers, delivery.body.getBytes(UTF_8))
                            .repeatable()
                            .expecting(401, 403, 429);
                })
                .toList();
    }

    /** Subscribers share a lane, so one's refusal or throttling must not pause it. */
    public void requireSuccess(Reply reply) {
        if (reply.status() >= 400) {
            throw Failure.of(Failure.Kind.TRANSIENT, "A mapping subscriber answered " + reply.status())
                    .withoutRedelivery();
        }
    }
}
