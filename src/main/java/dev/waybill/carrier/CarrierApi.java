package dev.waybill.carrier;

import dev.waybill.api.Page;
import dev.waybill.outbox.OrderRef;
import java.util.List;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
public class CarrierApi {
    /** @param followed whether the carrier is still being asked */
    public record ParcelView(
            String fulfilmentId,
            String shipmentId,
            String carrier,
            String trackingNumber,
            boolean followed,
            List<Scan> scans) {}

    private final ParcelTable parcels;
    private final Rounds rounds;

    CarrierApi(ParcelTable parcels, Rounds rounds) {
        this.parcels = parcels;
        this.rounds = rounds;
    }

    @GetMapping("/stores/{store}/orders/{id}/scans")
    public Page<ParcelView> scans(@PathVariable String store, @PathVariable String id) {
        return new Page<>(parcels.of(new OrderRef(store, id)), null)
                .map(parcel -> new ParcelView(
                        parcel.fulfilmentId(),
                        parcel.shipmentId(),
                        parcel.carrier(),
                        parcel.number(),
                        parcel.open(),
                        parcels.scansOf(parcel)));
    }

    @PostMapping("/carriers/{name}/poll")
    ResponseEntity<Void> poll(@PathVariable String name) {
        rounds.requestAll(name);
        return ResponseEntity.accepted().build();
    }
}
