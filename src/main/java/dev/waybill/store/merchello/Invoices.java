package dev.waybill.store.merchello;

import static dev.waybill.json.Json.text;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.waybill.config.Glob;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.storefront.Bulletin;
import dev.waybill.storefront.CatchUps;
import dev.waybill.storefront.StoreShipments;
import dev.waybill.storefront.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import tools.jackson.databind.JsonNode;

/** Lists Merchello's invoices, starts the reading of one, and writes its notes. */
public record Invoices(Instant since, Duration upsellDeadline, List<Glob> fees) {
    private static final int PAGE = 100;

    record Note(
            String text,
            @JsonProperty("isVisibleToCustomer") boolean visible) {}

    public Call get(String id) {
        return Call.get(Merchello.invoice(id)).expecting(404);
    }

    public Invoice open(Reply reply) {
        return new Invoice(saysNoSuchInvoice(reply) ? null : reply.objectWith("orders"), upsellDeadline, fees);
    }

    /** There is no changed-since filter. This finds new invoices, newest first; open ones are watched instead. */
    public Call list(CatchUps.Window window) {
        return unfulfilled(page(window), !window.forAudit());
    }

    public CatchUps.Changes changes(@Body Reply reply, @Variable("window") CatchUps.Window window) {
        Map<String, String> stamps = new LinkedHashMap<>();
        boolean pastSince = false;
        for (JsonNode item : reply.list("/items")) {
            if (Times.utc(text(item, "dateCreated")).filter(since::isAfter).isPresent()) {
                pastSince = true;
            } else if (item.path("paymentStatus").asInt(Invoice.PARTLY_PAID) >= Invoice.PARTLY_PAID) {
                // The others are mostly checkouts that were given up.
                stamps.put(text(item, "id"), text(item, "paymentStatus"));
            }
        }
        int page = page(window);
        return new CatchUps.Changes(
                stamps, pastSince || !hasPageAfter(page, reply) ? null : Integer.toString(page + 1));
    }

    /** Newest first. */
    static Call unfulfilled(int page, boolean onlyPaid) {
        return Call.get(Merchello.API + "/orders?" + (onlyPaid ? "paymentStatus=paid&" : "")
                + "fulfillmentStatus=unfulfilled&cancellationStatus=active&sortBy=date&sortDir=desc&pageSize=" + PAGE
                + "&page=" + page);
    }

    static boolean hasPageAfter(int page, Reply listed) {
        int items = listed.list("/items").size();
        return items > 0 && listed.json().path("totalPages").asIntOpt().orElse(items < PAGE ? page : page + 1) > page;
    }

    public Call summary(@Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        return summaryOf(bulletin.orderId());
    }

    static Call summaryOf(String id) {
        return Call.get(Merchello.invoice(id) + "/fulfillment-summary").expecting(404);
    }

    public StoreShipments shipments(Reply summary) {
        return new MerchelloShipments(listIn(summary, "/orders"));
    }

    public Call notes(@Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        return get(bulletin.orderId());
    }

    public List<Call> missingNote(@Body Reply invoice, @Variable(Bulletin.VARIABLE) Bulletin bulletin) {
        boolean there = listIn(invoice, "/notes")
                .valueStream()
                .anyMatch(note -> text(note, "text").contains(bulletin.marker()));
        return there
                ? List.of()
                : List.of(Call.post(
                        Merchello.invoice(bulletin.orderId()) + "/notes", Map.of(), new Note(bulletin.note(), false)));
    }

    private static JsonNode listIn(Reply invoice, String pointer) {
        if (saysNoSuchInvoice(invoice)) {
            throw Bulletin.noSuchOrder();
        }
        return invoice.list(pointer);
    }

    static boolean saysNoSuchInvoice(Reply reply) {
        if (reply.status() == 404 && !Invoice.isOwnAnswer(reply)) {
            throw reply.outage("Merchello");
        }
        return reply.status() == 404;
    }

    private static int page(CatchUps.Window window) {
        return window.cursor().isEmpty() ? 1 : Integer.parseInt(window.cursor());
    }
}
