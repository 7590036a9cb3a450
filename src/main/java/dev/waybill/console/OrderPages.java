package dev.waybill.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.waybill.api.ApiException;
import dev.waybill.api.Page;
import dev.waybill.carrier.CarrierApi;
import dev.waybill.order.OrderFilter;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.OrderSummary;
import dev.waybill.order.Status;
import dev.waybill.outbox.CallLog;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.LoggedCall;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Triage;
import dev.waybill.partner.Call;
import dev.waybill.provider.ProviderFiles;
import dev.waybill.provider.Providers;
import dev.waybill.store.Stores;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** An order's id can hold anything, so it travels in the query. */
@Controller
@RequestMapping("/console")
class OrderPages {
    /** One line of an order's story: an event, a call, a file or a scan. */
    public record Moment(
            Instant at,
            String kind,
            String summary,
            @Nullable LoggedCall call,
            ProviderFiles.@Nullable File file) {
        /** A glance; the download has the exact bytes. */
        public String fileText() {
            return new String(requireNonNull(file).content(), 0, Math.min(file.content().length, 20_000), UTF_8);
        }
    }

    private final OrderQueries orders;
    private final CallLog calls;
    private final ProviderFiles.Sent files;
    private final CarrierApi parcels;
    private final Triage triage;
    private final Stores stores;
    private final Providers providers;

    OrderPages(
            OrderQueries orders,
            CallLog calls,
            ProviderFiles.Sent files,
            CarrierApi parcels,
            Triage triage,
            Stores stores,
            Providers providers) {

        this.orders = orders;
        this.calls = calls;
        this.files = files;
        this.parcels = parcels;
        this.triage = triage;
        this.stores = stores;
        this.providers = providers;
    }

    @GetMapping("/orders")
    String list(
            @RequestParam(defaultValue = "") String q,
            @RequestParam(defaultValue = "false") boolean anywhere,
            @RequestParam(defaultValue = "") String status,
            @RequestParam(defaultValue = "") String store,
            @RequestParam(defaultValue = "") String provider,
            @RequestParam @Nullable Long cursor,
            @RequestParam(defaultValue = "false") boolean jump,
            Model model) {
        OrderFilter query = new OrderFilter(q, anywhere, status, store, provider);
        Page<OrderSummary> found = orders.find(query, new Page.Request(cursor, 50));
        if (jump && !q.isBlank() && found.items().size() == 1) {
            return "redirect:/console/order?store="
                    + Call.encode(found.items().get(0).store()) + "&id="
                    + Call.encode(found.items().get(0).id());
        }
        model.addAttribute("query", query)
                .addAttribute("found", found)
                .addAttribute("statuses", Status.values())
                .addAttribute("stores", stores.byName().keySet())
                .addAttribute("providers", providers.byName().keySet());
        return "orders";
    }

    @GetMapping("/order")
    String show(@RequestParam String store, @RequestParam String id, Model model) {
        OrderRef ref = new OrderRef(store, id);
        OrderQueries.OrderView view = orders.get(ref);
        model.addAttribute("order", view)
                .addAttribute("standing", orders.standing(ref).orElseThrow())
                .addAttribute("shortOfUnits", orders.shortOfUnits(ref))
                .addAttribute("letters", triage.of(ref))
                .addAttribute("moments", story(ref, view))
                .addAttribute("providers", providers.byName().keySet());
        return "order";
    }

    @GetMapping("/order/file")
    ResponseEntity<byte[]> download(
            @RequestParam String store, @RequestParam String id, @RequestParam String reference) {
        ProviderFiles.File file = files.filesOf(new OrderRef(store, id)).stream()
                .filter(kept -> kept.reference().equals(reference))
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("The order has no such file."));
        return ResponseEntity.ok()
                .header(HttpHeaders.CONTENT_TYPE, "text/csv")
                .header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        ContentDisposition.attachment()
                                .filename(file.name(), UTF_8)
                                .build()
                                .toString())
                .body(file.content());
    }

    /** Newest first. A call comes before the events that it caused in the same instant. */
    private List<Moment> story(OrderRef ref, OrderQueries.OrderView view) {
        List<Moment> moments = new ArrayList<>();
        view.timeline()
                .forEach(event -> moments.add(new Moment(event.at(), event.type(), event.summary(), null, null)));
        calls.of(ref)
                .forEach(call -> moments.add(new Moment(
                        call.at(),
                        "call",
                        new Lane(call.lane()).partner() + ": " + call.line().strip() + " → "
                                + (call.status() == 0 ? "no answer" : call.status()),
                        call,
                        null)));
        files.filesOf(ref)
                .forEach(file ->
                        moments.add(new Moment(file.at(), "file", file.provider() + ": " + file.name(), null, file)));
        parcels.scans(ref.store(), ref.id())
                .items()
                .forEach(parcel -> parcel.scans()
                        .forEach(scan -> moments.add(new Moment(
                                scan.at(),
                                "scan",
                                Stream.of(
                                                parcel.trackingNumber(),
                                                scan.description().isEmpty() ? scan.code() : scan.description(),
                                                scan.place())
                                        .filter(part -> !part.isEmpty())
                                        .collect(joining(" · ")),
                                null,
                                null))));
        moments.sort(Comparator.comparing(Moment::at));
        Collections.reverse(moments);
        return moments;
    }
}
