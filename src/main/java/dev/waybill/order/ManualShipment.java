package dev.waybill.order;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.api.Fields;
import dev.waybill.json.Worded;
import dev.waybill.shipment.Item;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import java.util.List;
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
}
