package dev.waybill.carrier;

import dev.waybill.api.Page;
import dev.waybill.outbox.OrderRef;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
public class CarrierApi {
    /**
     * @param carrier empty text if it is not recognised
     * @param followed whether the carrier is still being asked
     * @param tracker who is asked: a type of account, or {@code provider}. Null if nobody can be
     */
    public record ParcelView(
            String fulfilmentId,
            String shipmentId,
            String carrier,
            String trackingNumber,
            boolean followed,
            List<Scan> scans,
            @Nullable String tracker) {}

    private final Carriers carriers;
    private final ParcelTable parcels;
    private final ScanTable scans;
    private final Rounds rounds;

    CarrierApi(Carriers carriers, ParcelTable parcels, ScanTable scans, Rounds rounds) {
        this.carriers = carriers;
        this.parcels = parcels;
        this.scans = scans;
        this.rounds = rounds;
    }

    @GetMapping("/stores/{store}/orders/{id}/scans")
    public Page<ParcelView> scans(@PathVariable String store, @PathVariable String id) {
        List<FollowedParcel> listed = parcels.of(new OrderRef(store, id)).stream()
                .filter(this::isListed)
                .toList();
        return new Page<>(listed, null)
                .map(parcel -> new ParcelView(
                        parcel.fulfilmentId(),
                        parcel.details().shipmentId(),
                        parcel.details().carrier(),
                        parcel.number(),
                        parcel.open(),
                        scans.of(parcel.id()),
                        parcel.assignment().tracker()));
    }

    /** A provider may turn out to have no tracking, so a parcel that only it could follow is listed once it answers. */
    private boolean isListed(FollowedParcel parcel) {
        return carriers.types().contains(parcel.details().carrier())
                || parcel.journey().asked()
                || parcel.assignment().choices().stream().anyMatch(key -> !key.equals(Tracker.PROVIDER));
    }

    @PostMapping("/carriers/{name}/poll")
    ResponseEntity<Void> poll(@PathVariable String name) {
        rounds.requestAll(name);
        return ResponseEntity.accepted().build();
    }
}
