package dev.waybill.storefront;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.api.Bodies;
import dev.waybill.api.Page;
import dev.waybill.partner.Calls;
import dev.waybill.partner.InboundWebhook;
import dev.waybill.partner.PartnerLog;
import dev.waybill.store.Store;
import dev.waybill.store.Stores;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class StorefrontApi {
    private final Stores stores;
    private final CatchUps polls;
    private final Calls routes;
    private final PartnerLog log;

    StorefrontApi(Stores stores, CatchUps polls, Calls routes, PartnerLog log) {
        this.stores = stores;
        this.polls = polls;
        this.routes = routes;
        this.log = log;
    }

    /** Answers as soon as the need to read the order is committed. */
    @PostMapping("/webhooks/stores/{name}")
    void webhook(@PathVariable String name, @RequestHeader HttpHeaders headers, HttpServletRequest request)
            throws IOException {
        Reads.Posted posted =
                new Reads.Posted(name, new InboundWebhook(headers, new String(Bodies.read(request), UTF_8)));
        String news = routes.request("direct:store-webhook", posted, String.class);
        // Pings are unsigned, so anyone could fill the log with them.
        if (!news.isEmpty()) {
            log.add(PartnerLog.Kind.WEBHOOK, Store.laneOf(name), news);
        }
    }

    @PostMapping("/api/v1/stores/{name}/poll")
    ResponseEntity<Void> poll(@PathVariable String name) {
        polls.request(name);
        return ResponseEntity.accepted().build();
    }

    @GetMapping("/api/v1/stores/{name}/log")
    Page<PartnerLog.Entry> log(
            @PathVariable String name, @RequestParam @Nullable Long cursor, @RequestParam @Nullable Integer limit) {
        return log.of(stores.get(name).lane(), Page.Request.of(cursor, limit));
    }
}
