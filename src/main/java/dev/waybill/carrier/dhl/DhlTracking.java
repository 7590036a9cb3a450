package dev.waybill.carrier.dhl;

import static dev.waybill.json.Json.text;

import dev.waybill.carrier.Enquiry;
import dev.waybill.carrier.ParcelDetails;
import dev.waybill.carrier.Traces;
import dev.waybill.partner.Call;
import dev.waybill.partner.PartnerUrl;
import dev.waybill.partner.Reply;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The steps of the route that asks DHL about one parcel. */
public final class DhlTracking {
    /** The shipments that have been read for one enquiry. */
    public static final class Search {
        static final String VARIABLE = "search";

        private final Enquiry enquiry;
        private final List<JsonNode> shipments = new ArrayList<>();
        private int pages;
        private boolean cutShort = true;
        private @Nullable Traces refusal;

        private Search(Enquiry enquiry) {
            this.enquiry = enquiry;
        }

        public boolean hasMore() {
            return cutShort && pages < MOST_PAGES;
        }

        public boolean hasBegun() {
            return pages > 0;
        }

        private ParcelDetails parcel() {
            return enquiry.parcels().get(0);
        }
    }

    /** DHL's default is five, and each page is one of the day's calls. */
    private static final int PAGE_SIZE = 20;

    private static final int MOST_PAGES = 5;

    /** The example in DHL's OpenAPI file. */
    private static final String TRIAL_NUMBER = "00340434292135100179";

    private final String path;

    /** DHL gives its address with {@code /track} at the end, and other carriers' are hosts, so either will do. */
    public DhlTracking(PartnerUrl baseUrl) {
        path = baseUrl.uri().getPath().matches(".*/track/*") ? "/shipments" : "/track/shipments";
    }

    public Search open(@Body Enquiry enquiry) {
        return new Search(enquiry);
    }

    /** By its offset, because the {@code nextUrl} in DHL's own example is malformed. */
    public Call nextPage(@Variable(Search.VARIABLE) Search search) {
        ParcelDetails parcel = search.parcel();
        Call call = about(parcel.ownNumber()).withQuery("limit", Integer.toString(PAGE_SIZE));
        Optional<DhlDivision> division = DhlDivision.namedBy(parcel);
        if (division.isPresent()) {
            call = call.withQuery("service", division.get().service);
        }
        if (!parcel.postalCode().isEmpty()) {
            call = call.withQuery("recipientPostalCode", parcel.postalCode());
        }
        if (search.hasBegun()) {
            call = call.withQuery("offset", Integer.toString(search.shipments.size()));
        }
        return call.expecting(400);
    }

    public void take(@Body Reply reply, @Variable(Search.VARIABLE) Search search) {
        search.pages++;
        if (reply.status() == 400) {
            search.refusal = Traces.refused(reply);
            search.cutShort = false;
        } else {
            List<JsonNode> page = shipmentsIn(reply);
            search.shipments.addAll(page);
            search.cutShort = !page.isEmpty() && !text(reply.json(), "nextUrl").isEmpty();
        }
    }

    public Traces traces(@Variable(Search.VARIABLE) Search search) {
        if (search.refusal != null) {
            return search.refusal;
        }
        ParcelDetails parcel = search.parcel();
        Instant notBefore =
                search.enquiry.notBefore().atStartOfDay(ZoneOffset.UTC).toInstant();
        List<DhlShipment> candidates = search.shipments.stream()
                .distinct()
                .map(json -> new DhlShipment(json, parcel))
                .filter(shipment -> shipment.couldBeTheParcel()
                        && shipment.trace().since(notBefore).isPresent())
                .toList();
        List<DhlShipment> certain =
                candidates.stream().filter(DhlShipment::isCertain).toList();
        if (certain.isEmpty() && (candidates.size() > 1 || search.cutShort)) {
            return Traces.error(
                    parcel.number(), "DHL has several shipments with this number, and none is clearly ours");
        }
        return Traces.of((certain.isEmpty() ? candidates : certain)
                .stream().map(DhlShipment::trace).toList());
    }

    Call trial() {
        return about(TRIAL_NUMBER);
    }

    private Call about(String number) {
        return Call.get(path).withQuery("trackingNumber", number).expecting(404);
    }

    /** A 404 means "no such shipment" only in DHL's own words, which a proxy's does not have. */
    static List<JsonNode> shipmentsIn(Reply reply) {
        JsonNode json = reply.json();
        if (reply.status() == 404) {
            if (!json.has("title") && !json.has("detail")) {
                throw reply.outage("DHL");
            }
            return List.of();
        } else if (!json.path("shipments").isArray()) {
            throw Traces.unreadable("DHL", reply);
        }
        return json.path("shipments").valueStream().toList();
    }
}
