package dev.waybill.catalog.mapping;

import dev.waybill.api.ApiException;
import dev.waybill.api.Bodies;
import dev.waybill.api.Fields;
import dev.waybill.text.Text;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/webhooks")
class SubscriptionApi {
    /** @param secret shown once, when it is made */
    @Views.Wire
    record SubscriptionView(
            String id,
            URI url,
            List<String> events,
            Instant createdAt,
            @Nullable String secret) {
        static SubscriptionView of(Subscriptions.Subscription stored, @Nullable String secret) {
            return new SubscriptionView(stored.id(), stored.url(), stored.events(), stored.createdAt(), secret);
        }
    }

    record SubscriptionList(List<SubscriptionView> webhooks) {}

    private final Subscriptions subscriptions;
    private final TargetGuard guard;

    SubscriptionApi(Subscriptions subscriptions, TargetGuard guard) {
        this.subscriptions = subscriptions;
        this.guard = guard;
    }

    @PostMapping
    ResponseEntity<SubscriptionView> subscribe(HttpServletRequest request) throws IOException {
        Fields body = Bodies.fields(request);
        String url = body.requiredText("url", 2000);
        List<String> events = body.texts("events", 50);
        body.expect(
                "events",
                !events.isEmpty() && Subscriptions.EVENTS.containsAll(events),
                "must be some of " + String.join(", ", Subscriptions.EVENTS));
        body.verify();
        String secret = "whsec_" + Text.newSecret();
        return ResponseEntity.status(HttpStatus.CREATED)
                .body(SubscriptionView.of(subscriptions.add(guard.admit(url), events, secret), secret));
    }

    @GetMapping
    SubscriptionList list() {
        return new SubscriptionList(subscriptions.all().stream()
                .map(stored -> SubscriptionView.of(stored, null))
                .toList());
    }

    @DeleteMapping("/{id}")
    ResponseEntity<Void> unsubscribe(@PathVariable String id) {
        if (!subscriptions.remove(id)) {
            throw ApiException.notFound("There is no webhook '" + id + "'");
        }
        return ResponseEntity.noContent().build();
    }
}
