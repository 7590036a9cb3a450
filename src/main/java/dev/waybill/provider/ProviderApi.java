package dev.waybill.provider;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.access.Needs;
import dev.waybill.access.Scope;
import dev.waybill.api.ApiException;
import dev.waybill.api.Bodies;
import dev.waybill.api.Page;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Lane;
import dev.waybill.partner.Calls;
import dev.waybill.partner.InboundWebhook;
import dev.waybill.partner.PartnerLog;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ProviderApi {
    record ProviderView(
            String name,
            String type,
            String displayName,
            ProviderMetadata.ApiStyle apiStyle,
            Set<Capability> capabilities,
            Provider.Trigger trigger) {}

    record Connected(List<String> done) {}

    private final Providers providers;
    private final Calls routes;
    private final PartnerLog log;
    private final ProviderWebhooks webhooks;

    ProviderApi(Providers providers, Calls routes, PartnerLog log, ProviderWebhooks webhooks) {
        this.webhooks = webhooks;
        this.providers = providers;
        this.routes = routes;
        this.log = log;
    }

    @GetMapping("/api/v1/providers")
    Page<ProviderView> list() {
        return new Page<>(List.copyOf(providers.all()), null)
                .map(provider -> new ProviderView(
                        provider.name(),
                        provider.metadata().key(),
                        provider.metadata().displayName(),
                        provider.metadata().apiStyle(),
                        new TreeSet<>(provider.metadata().capabilities()),
                        provider.trigger()));
    }

    @GetMapping("/api/v1/providers/{name}/log")
    Page<PartnerLog.Entry> log(
            @PathVariable String name, @RequestParam @Nullable Long cursor, @RequestParam @Nullable Integer limit) {
        return log.of(providers.with(Capability.SUBMISSION, name).lane(), Page.Request.of(cursor, limit));
    }

    @PostMapping("/api/v1/providers/{name}/poll")
    ResponseEntity<Void> poll(@PathVariable String name) {
        routes.send(
                "direct:request-poll",
                providers
                        .find(name)
                        .filter(Provider::isPolled)
                        .orElseGet(() -> providers.with(Capability.POLLING, name))
                        .name());
        return ResponseEntity.accepted().build();
    }

    /** What {@code waybill connect} does. Only the running service may use the tokens of an OAuth consent. */
    @PostMapping("/api/v1/providers/{name}/connect")
    @Needs(Scope.ADMIN)
    Connected connect(@PathVariable String name) {
        List<String> done = new ArrayList<>();
        try {
            webhooks.connect(name, done::add);
        } catch (Failure fault) {
            throw new ApiException(HttpStatus.BAD_GATEWAY, fault.reason());
        }
        return new Connected(done);
    }

    /** Answers only once what the webhook said is committed. */
    @PostMapping("/webhooks/providers/{name}")
    void webhook(@PathVariable String name, @RequestHeader HttpHeaders headers, HttpServletRequest request)
            throws IOException {
        Lane lane = providers.with(Capability.WEBHOOKS, name).lane();
        InboundWebhook webhook = new InboundWebhook(headers, new String(Bodies.read(request), UTF_8));
        log.add(PartnerLog.Kind.WEBHOOK, lane, routes.request("direct:" + lane + ".webhook", webhook, String.class));
    }
}
