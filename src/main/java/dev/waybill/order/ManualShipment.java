package dev.waybill.order;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.api.ApiException;
import dev.waybill.api.Fields;
import dev.waybill.json.Worded;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.Shipment;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import dev.waybill.text.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A parcel that a person reports. It is known by its tracking number, so reporting it again updates it.
 *
 * @param items empty for everything that has not shipped
 */
public record ManualShipment(Tracking tracking, ShipmentStatus status, List<Item> items) {
    public static ManualShipment read(Fields body) {
        String url = body.text("trackingUrl", 2000);
        Tracking tracking = new Tracking(body.text("carrier", 200), body.text("trackingNumber", 200), url);
        body.expect("trackingUrl", Objects.equals(url, tracking.url()), "must be an http or https URL");
        Optional<ShipmentStatus> status = Worded.parse(
                        ShipmentStatus.class, requireNonNullElse(body.text("status", 50), "pre_transit"))
                .filter(ShipmentStatus::hasLeft);
        body.expect(
                "status",
                status.isPresent(),
                "must be the status of a parcel that has left, such as in_transit or delivered");
        List<Item> items = body.objects("lines", 1000).stream()
                .map(line -> new Item(line.text("id", 200), line.requiredText("sku", 200), line.quantity("quantity")))
                .toList();
        body.verify();
        return new ManualShipment(tracking, status.orElseThrow(), items);
    }

    Shipment within(Progress progress, Instant now) {
        String untracked = "manual-" + Text.digest(requireNonNullElse(tracking.number(), items.toString()));
        Optional<Shipment> known = progress.shipments().stream()
                .filter(parcel -> parcel.id().equals(untracked)
                        || parcel.number()
                                .filter(number -> number.equals(tracking.number()))
                                .isPresent())
                .findFirst();
        if (known.isPresent()) {
            return Shipment.seen(
                    known.get().id(),
                    now,
                    status,
                    tracking.carrier() == null && tracking.url() == null ? null : tracking,
                    List.of());
        }
        Tally.Count count = new Tally(progress.unshipped())
                .take(items.isEmpty() ? Line.items(progress.unshipped()) : inProviderSkus(progress.lines()));
        if (count.taken().isEmpty() || !count.missing().isEmpty()) {
            throw ApiException.conflict("The fulfilment has "
                    + (progress.unshipped().isEmpty()
                            ? "nothing"
                            : "only " + Item.describe(Line.items(progress.unshipped())))
                    + " left to ship.");
        }
        return Shipment.seen(untracked, now, status, tracking, count.taken());
    }

    /** Staff can name the store's SKU or the provider's. */
    private List<Item> inProviderSkus(List<Line> lines) {
        List<Item> theirs = new ArrayList<>();
        for (Item item : items) {
            Map<Part, Item> parts = new LinkedHashMap<>();
            lines.stream()
                    .filter(line -> line.origin() != null && line.source().sku().equalsIgnoreCase(item.sku()))
                    .forEach(line -> parts.putIfAbsent(
                            line.source().part(),
                            new Item(line.id(), line.sku(), line.source().part().unitsIn(item.quantity()))));
            theirs.addAll(parts.isEmpty() ? List.of(item) : parts.values());
        }
        return theirs;
    }
}
