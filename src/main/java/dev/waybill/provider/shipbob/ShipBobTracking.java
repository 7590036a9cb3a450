package dev.waybill.provider.shipbob;

import static java.util.stream.Collectors.joining;

import dev.waybill.carrier.Enquiry;
import dev.waybill.carrier.ParcelDetails;
import dev.waybill.carrier.ProviderTracking;
import dev.waybill.carrier.Traces;
import dev.waybill.config.Section;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.partner.Wiring;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The steps of the route that asks ShipBob where its parcels are. Older tokens lack the scope, and older versions of the
 * API lack the call. Orders need neither, so that is no fault: ShipBob is left alone for a few rounds.
 */
public final class ShipBobTracking {
    private static final int MOST_SHIPMENTS = 25;
    private static final int ROUNDS_TO_WAIT = 4;

    /** ShipBob can answer a token that it will not take by redirecting to its login page. */
    private static final Integer[] NOT_ALLOWED = {301, 302, 303, 307, 308, 401, 403};

    private static final Integer[] NOT_THERE = {404, 405, 410, 501};

    /** Either can be about just one of the shipments. */
    private static final Integer[] REFUSED = {400, 422, 500};

    private static final Logger log = LoggerFactory.getLogger(ShipBobTracking.class);

    private final String path;
    private final ProviderTracking settings;
    private final Clock clock;
    private volatile Instant askAgainAt = Instant.MIN;

    public ShipBobTracking(String path, ProviderTracking settings, Clock clock) {
        this.path = path;
        this.settings = settings;
        this.clock = clock;
    }

    /** A parcel that staff have added has no id of ShipBob's. */
    public static ProviderTracking settingsIn(Section provider) {
        return ProviderTracking.read(
                provider, MOST_SHIPMENTS, parcel -> parcel.shipmentId().matches("\\d{1,18}"));
    }

    static void install(Wiring wiring, ShipBobSettings account, ProviderTracking settings) {
        wiring.bean("tracking", of(wiring, account, settings)).routes("shipbob-track");
        settings.install(wiring);
    }

    /** What {@code waybill check} adds about tracking. Orders go on without it, so it is never a fault. */
    static String check(Wiring wiring, ShipBobSettings account, ProviderTracking settings) {
        if (!settings.isEnabled()) {
            return "";
        }
        try {
            Reply reply = wiring.call("call", of(wiring, account, settings).about(Stream.of("1")), Reply.class);
            return whyUnavailable(reply)
                    .map(reason -> "; its tracking is not used, because " + reason)
                    .orElse(
                            reply.status() == 200
                                    ? "; its tracking answers"
                                    : "; its tracking answers " + reply.status());
        } catch (Failure failure) {
            return "; its tracking could not be tried: " + failure.reason();
        }
    }

    private static ShipBobTracking of(Wiring wiring, ShipBobSettings account, ProviderTracking settings) {
        return new ShipBobTracking(account.path("/shipments-tracking"), settings, wiring.clock());
    }

    public boolean isWorthAsking() {
        return !clock.instant().isBefore(askAgainAt);
    }

    public Traces unavailable() {
        return Traces.UNAVAILABLE;
    }

    public Call ask(@Body Enquiry enquiry) {
        return about(enquiry.parcels().stream().map(ParcelDetails::shipmentId).distinct());
    }

    /** ShipBob has no word for a shipment that it does not know, so one that it leaves out may well be moving. */
    public Traces read(@Body Reply reply, @Variable(Enquiry.VARIABLE) Enquiry enquiry) {
        Optional<String> unavailable = whyUnavailable(reply);
        if (unavailable.isPresent()) {
            if (askAgainAt.equals(Instant.MIN)) {
                log.info("ShipBob's tracking is not used for now, because {}", unavailable.get());
            }
            askAgainAt = clock.instant().plus(settings.interval().multipliedBy(ROUNDS_TO_WAIT));
            return Traces.UNAVAILABLE;
        }
        askAgainAt = Instant.MIN;
        Traces traces = reply.status() >= 400
                ? Traces.refused(reply)
                : Traces.of(reply.json()
                        .valueStream()
                        .flatMap(item ->
                                enquiry.parcels().stream().flatMap(parcel -> ShipBobTraces.of(item, parcel).stream()))
                        .toList());
        return traces.withNotFound(Set.of());
    }

    /** The parameter is repeated: a list with commas gets a 400. */
    private Call about(Stream<String> shipmentIds) {
        return Call.get(path + shipmentIds.map(id -> "ShipmentIds=" + id).collect(joining("&", "?", "")))
                .expecting(NOT_ALLOWED)
                .expecting(NOT_THERE)
                .expecting(REFUSED);
    }

    private static Optional<String> whyUnavailable(Reply reply) {
        if (List.of(NOT_ALLOWED).contains(reply.status())) {
            return Optional.of("ShipBob answers " + reply.status() + ": the token needs the scope tracking_read");
        } else if (List.of(NOT_THERE).contains(reply.status())) {
            return Optional.of("ShipBob answers " + reply.status() + " to that call");
        }
        return reply.status() == 200 && !reply.json().isArray()
                ? Optional.of("the answer is not a list of shipments")
                : Optional.empty();
    }
}
