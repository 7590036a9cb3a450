package dev.waybill.carrier;

import static dev.waybill.carrier.CarrierRepliesTest.ORDERED;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.carrier.dhl.DhlTracking;
import dev.waybill.carrier.shippo.ShippoCarriers;
import dev.waybill.carrier.shippo.ShippoTracking;
import dev.waybill.config.ConfigFile;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.PartnerUrl;
import dev.waybill.partner.Reply;
import dev.waybill.provider.shipbob.ShipBobTracking;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Whereabouts;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The traps in the replies of DHL, Shippo and ShipBob's own tracking. */
class TrackerRepliesTest {
    static final String SHORT = "0777777770";

    static final String USPS = "9400111899314159265356";

    static ParcelDetails parcel(String number, String carrier, String name, String country) {
        return new ParcelDetails(number, "7", carrier, name, country, "04101", false, null);
    }

    static Enquiry about(ParcelDetails parcel) {
        LocalDate day = LocalDate.ofInstant(ORDERED, ZoneOffset.UTC);
        return new Enquiry(List.of(parcel.number()), day, day, List.of(parcel));
    }

    static Reply reply(int status, String json) {
        return new Reply(status, json.replace('\'', '"'), ORDERED);
    }

    static Optional<ShipmentStatus> status(Traces traces, String number) {
        return traces.latest(number, ORDERED)
                .map(CarrierRepliesTest::whereabouts)
                .map(Whereabouts::status);
    }

    @Nested
    class Dhl {
        final DhlTracking dhl = new DhlTracking(new PartnerUrl(URI.create("http://localhost/track")));

        Traces read(int status, String json) {
            DhlTracking.Search search = dhl.open(about(parcel(SHORT, "dhl", "DHL", "US")));
            dhl.take(reply(status, json), search);
            return dhl.traces(search);
        }

        Traces shipments(String... shipments) {
            return read(200, "{'shipments': [" + String.join(", ", shipments) + "]}");
        }

        String event(String day, String code, String status) {
            return "{'timestamp': '2026-%sT09:00:00', 'statusCode': '%s', 'status': '%s'}".formatted(day, code, status);
        }

        String shipment(String id, String more, String... events) {
            return "{'id': %s, %s'events': [%s]}"
                    .formatted(id, more.isEmpty() ? "" : more + ", ", String.join(", ", events));
        }

        @ParameterizedTest
        @CsvSource({
            "transit, OUT_FOR_DELIVERY, OUT_FOR_DELIVERY",
            "transit, Out for delivery, OUT_FOR_DELIVERY",
            "transit, DELIVERED_AT_SHIPPER, RETURNED",
            "delivered, Returned to shipper, RETURNED",
            "delivered, The shipment has been delivered to the sender, RETURNED",
            "delivered, Delivered to a neighbour according to the sender, DELIVERED",
            "delivered, Delivered at the sender’s request to a safe place, DELIVERED",
            "transit, The shipment will be returned to the sender, RETURNED",
            "transit, Ready for collection. After 7 days it will be returned to the sender, READY_FOR_PICKUP",
            "transit, Awaiting collection by the consignee, READY_FOR_PICKUP",
            "failure, NOT_HOME_NEW_DELIVERY, DELIVERY_FAILED",
            "failure, On hold, EXCEPTION",
            "delivered, DELIVERED, DELIVERED",
            "unknown, DELIVERED, IN_TRANSIT",
            "'', DELIVERED, IN_TRANSIT"
        })
        void theNewestEventOutranksASummaryOfTransit(String code, String text, ShipmentStatus expected) {
            String summary = "'status': " + event("12-03", "transit", "");
            Traces traces = shipments(
                    shipment("777777770", summary, event("12-03", code, text), event("12-02", "transit", "")));
            assertThat(status(traces, SHORT)).contains(expected);
        }

        @Test
        void aSummaryCountsWhenItSaysMore() {
            String moving = event("12-02", "transit", "");
            String delivered = "'status': " + event("12-03", "delivered", "");
            assertThat(status(shipments(shipment("777777770", delivered, moving)), SHORT))
                    .contains(ShipmentStatus.DELIVERED);
            assertThat(status(shipments(shipment("777777770", delivered + ", 'returnFlag': true", moving)), SHORT))
                    .contains(ShipmentStatus.RETURNED);
        }

        @Test
        void oneBoxOfTwoIsNotTheShipment() {
            String box = "{'timestamp': '2026-12-03T09:00:00Z', 'statusCode': 'delivered', 'pieceIds': ['JD1']}";
            String more = "'status': {'statusCode': 'transit'}, 'details': {'totalNumberOfPieces': 2}";
            assertThat(status(shipments(shipment("777777770", more, box)), SHORT))
                    .contains(ShipmentStatus.IN_TRANSIT);
        }

        @Test
        void otherPeoplesShipmentsArePassedOver() {
            String delivered = event("12-05", "delivered", "");
            String[] strangers = {
                shipment(
                        "'X1'",
                        "'details': {'references': [{'type': 'customer-reference', 'number': '0777777770'}]}",
                        delivered),
                shipment("777777770", "'destination': {'address': {'countryCode': 'DE'}}", delivered),
                shipment("777777770", "'destination': {'address': {'postalCode': '90210'}}", delivered),
                shipment("777777770", "", delivered, event("11-02", "transit", ""))
            };
            assertThat(shipments(strangers).found()).isEmpty();
            assertThat(shipments(strangers).errorAbout(SHORT)).isEmpty();

            String unplaced = shipment("777777770", "", delivered);
            String moving = event("12-02", "transit", "");
            String ours = shipment("'0777777770'", "'destination': {'address': {'postalCode': '04101-2020'}}", moving);
            assertThat(status(shipments(unplaced, ours), SHORT)).contains(ShipmentStatus.IN_TRANSIT);
            Traces unclear = shipments(unplaced, shipment("777777770", "", moving));
            assertThat(unclear.found()).isEmpty();
            assertThat(unclear.errorAbout(SHORT)).isPresent();
        }

        @ParameterizedTest
        @CsvSource({
            "US, 00901, PR, 00901, true",
            "PR, 00901-1234, US, 00901, true",
            "GB, JE2 3AB, JE, je23ab, true",
            "LV, LV-1050, LV, 1050, true",
            "US, 04101, PR, 00901, false",
            "US, 00901, FI, 00901, false"
        })
        void aDestinationCanBeWrittenTwoWays(
                String country, String postcode, String theirCountry, String theirPostcode, boolean same) {
            DhlTracking.Search search =
                    dhl.open(about(new ParcelDetails(SHORT, "7", "dhl", "", country, postcode, false, null)));
            String place = "'destination': {'address': {'countryCode': '%s', 'postalCode': '%s'}}"
                    .formatted(theirCountry, theirPostcode);
            dhl.take(
                    reply(
                            200,
                            "{'shipments': [%s]}"
                                    .formatted(shipment("777777770", place, event("12-02", "transit", "")))),
                    search);
            assertThat(dhl.traces(search).found()).hasSize(same ? 1 : 0);
        }

        @ParameterizedTest
        @CsvSource({"42004101, ''", "'', 42004101"})
        void aZipCodeBeforeTheNumberIsNeitherSentNorCompared(String ours, String theirs) {
            DhlTracking.Search search = dhl.open(about(parcel(ours + USPS, "dhl", "DHL", "US")));
            assertThat(dhl.nextPage(search).path()).contains("trackingNumber=" + USPS);
            String shipment = shipment("'" + theirs + USPS + "'", "", event("12-02", "transit", ""));
            dhl.take(reply(200, "{'shipments': [" + shipment + "]}"), search);
            assertThat(status(dhl.traces(search), ours + USPS)).contains(ShipmentStatus.IN_TRANSIT);
        }

        @Test
        void onlyItsOwn404MeansNotFound() {
            assertThat(read(404, "{'status': 404, 'title': 'No result found'}")).isEqualTo(Traces.of(List.of()));
            assertThatThrownBy(() -> read(404, "<html>")).isInstanceOf(Failure.class);
            assertThatThrownBy(() -> read(200, "{}")).isInstanceOf(Failure.class);
        }

        @ParameterizedTest
        @CsvSource({
            "DHLExpress, US, express",
            "DHL Express UK, GB, express",
            "DhlEcommerce, US, ecommerce",
            "DHL eCommerce UK, GB, parcel-uk",
            "DHL Paket, US, parcel-de",
            "DHL eCommerce, NL, ",
            "DHL UK, GB, ",
            "DHL, DE, "
        })
        void aDivisionIsSentOnlyIfItIsNamed(String name, String country, String service) {
            assertThat(dhl.nextPage(dhl.open(about(parcel(SHORT, "dhl", name, country))))
                            .path())
                    .isEqualTo("/shipments?trackingNumber=0777777770&limit=20%s&recipientPostalCode=04101"
                            .formatted(service == null ? "" : "&service=" + service));
        }
    }

    @Nested
    class Shippo {
        final ShippoTracking shippo = new ShippoTracking(List.of());

        Traces read(int status, String json) {
            return shippo.read(reply(status, json), about(parcel("N1", "usps", "", "US")));
        }

        String event(String id, int day, String status, String substatus) {
            return "{'object_id': '%s', 'status_date': '2026-12-0%dT09:00:00Z', 'status': '%s', 'substatus': {'code': '%s'}, 'location': null}"
                    .formatted(id, day, status, substatus);
        }

        @ParameterizedTest
        @CsvSource({
            "TRANSIT, out_for_delivery, OUT_FOR_DELIVERY",
            "TRANSIT, pickup_available, READY_FOR_PICKUP",
            "TRANSIT, notice_left, DELIVERY_FAILED",
            "TRANSIT, package_held, EXCEPTION",
            "TRANSIT, something_new, IN_TRANSIT",
            "FAILURE, package_lost, EXCEPTION",
            "RETURNED, return_to_sender, RETURNED",
            "DELIVERED, delivered, DELIVERED",
            "UNKNOWN, delivered, IN_TRANSIT"
        })
        void eventsGoByWhenTheyWereScanned(String status, String substatus, ShipmentStatus expected) {
            String older = event("a", 2, "TRANSIT", "delayed");
            Traces traces = read(
                    200,
                    "{'tracking_status': %s, 'tracking_history': [%s, %1$s, %1$s]}"
                            .formatted(older, event("b", 3, status, substatus)));
            Trace trace = traces.latest("N1", ORDERED).orElseThrow();
            assertThat(CarrierRepliesTest.whereabouts(trace)).isEqualTo(new Whereabouts("N1", expected, null, true));
            assertThat(ScanHistory.merge(List.of(), trace.scans())).hasSize(2);
        }

        @Test
        void anEventThatIsRedatedIsStillOne() {
            List<List<Scan>> replies = Stream.of(2, 3)
                    .map(day -> read(200, "{'tracking_history': [" + event("a", day, "TRANSIT", "") + "]}")
                            .found()
                            .get(0)
                            .scans())
                    .toList();
            assertThat(ScanHistory.merge(replies.get(0), replies.get(1))).isEqualTo(replies.get(1));
        }

        @Test
        void aRefusalIsAboutOneParcel() {
            Traces unknown = read(200, "{'tracking_status': null, 'tracking_history': [], 'messages': []}");
            assertThat(status(unknown, "N1")).isEmpty();
            assertThat(unknown.errorAbout("N1")).isEmpty();
            assertThat(read(200, "{'tracking_history': [], 'messages': ['USPS is down']}")
                            .errorAbout("N1"))
                    .contains("USPS is down");
            assertThat(read(403, "{'detail': 'No access'}").errorAbout("N1")).contains("403 detail: No access");
            assertThat(read(404, "<html>").refusal()).isEqualTo("404 an HTML page");
            assertThat(read(200, "{'tracking_number': 'N2', 'tracking_status': {'status': 'DELIVERED'}}")
                            .found())
                    .isEmpty();
        }

        @ParameterizedTest
        @CsvSource({
            "usps, , US, 420041019400100000000000000013, usps/9400100000000000000013",
            "canada-post, , CA, N1, canada_post/N1",
            "dhl, DHL eCommerce, US, N1, dhl_ecommerce/N1",
            "dhl, DHL, US, 3318810025, dhl_express/3318810025",
            "dhl, DHL, US, 3318810026, ",
            "dhl, DHL Parcel UK, GB, N1, ",
            "dpd, DPD, DE, N1, dpd_de/N1",
            "dpd, DPD UK, DE, N1, dpd_uk/N1",
            "dpd, DPD Local, DE, N1, dpd_uk/N1",
            "dpd, DPD, FR, N1, ",
            "gls, GLS, DE, N1, ",
            "evri, Evri, GB, N1, hermes_uk/N1",
            "evri, Hermes, DE, N1, hermes_germany_b2c/N1",
            "amazon, Amazon, US, N1, ",
            "'', Jitsu Next Day, US, N1, axlehire/N1",
            "'', Parcel, US, N1, "
        })
        void theCarrierIsNamedOnlyWhereItIsClear(String key, String name, String country, String number, String path) {
            ParcelDetails parcel = parcel(number, key, name == null ? "" : name, country);
            assertThat(ShippoCarriers.tokenFor(parcel)
                            .map(any -> shippo.ask(about(parcel)).path()))
                    .isEqualTo(Optional.ofNullable(path).map("/tracks/"::concat));
        }
    }

    @Nested
    class ShipBob {
        final ParcelDetails first = parcel("N1", "", "Cirro", "US");
        final ShipBobTracking shipBob = new ShipBobTracking(
                "/t",
                ShipBobTracking.settingsIn(
                        ConfigFile.of("waybill: {}", Map.of()).waybill()),
                Clock.fixed(ORDERED, ZoneOffset.UTC));

        /** One status a day, oldest first. */
        Traces read(ParcelDetails parcel, String number, String current, String... history) {
            String events = IntStream.range(0, history.length)
                    .mapToObj(day ->
                            "{'timestamp': '2026-12-0%dT09:00:00Z', 'status': '%s'}".formatted(day + 1, history[day]))
                    .collect(joining(", "));
            String item = "[{'shipment_id': 7, 'tracking_number': '%s', 'current_status': '%s', 'history': [%s]}]";
            return shipBob.read(reply(200, item.formatted(number, current, events)), about(parcel));
        }

        @ParameterizedTest
        @CsvSource({
            "Available for Pickup, READY_FOR_PICKUP",
            "Delivery attempt Failed, DELIVERY_FAILED",
            "DeliveryAttemptFailed, DELIVERY_FAILED",
            "OutForDelivery, OUT_FOR_DELIVERY",
            "Failed, EXCEPTION",
            "Return to sender, RETURNED",
            "Cancelled, CANCELLED",
            "DeliveredToNeighbourMaybe, IN_TRANSIT"
        })
        void statuses(String word, ShipmentStatus expected) {
            assertThat(status(read(first, "N1", word, "InTransit", word), "N1")).contains(expected);
        }

        @Test
        void aReturnStaysOneWhenItIsDeliveredToTheWarehouse() {
            assertThat(status(read(first, "N1", "Delivered", "Return to sender", "InTransit", "Delivered"), "N1"))
                    .contains(ShipmentStatus.RETURNED);
        }

        @Test
        void aReshipmentHasNothingOfTheEarlierLabel() {
            assertThat(read(first, "N2", "Delivered", "Delivered").found()).isEmpty();
            assertThat(status(read(first, "N1", "InTransit", "Delivered", "PreTransit", "InTransit"), "N1"))
                    .contains(ShipmentStatus.IN_TRANSIT);
            assertThat(status(read(first, "N1", "PreTransit", "InTransit", "Delivered"), "N1"))
                    .contains(ShipmentStatus.PRE_TRANSIT);

            ParcelDetails second =
                    new ParcelDetails("N2", "7", "", "", "US", "", true, Instant.parse("2026-12-02T09:00:00Z"));
            assertThat(read(second, "N2", "Delivered", "InTransit", "Delivered").found())
                    .isEmpty();
            assertThat(read(second, "", "Delivered").found()).isEmpty();
            assertThat(status(read(second, "N2", "InTransit", "InTransit", "Return to sender", "InTransit"), "N2"))
                    .contains(ShipmentStatus.IN_TRANSIT);
        }

        @ParameterizedTest
        @CsvSource({"42004101, ''", "'', 42004101", "420041011234, 42004101", "'#', ''"})
        void aNumberCanBeWrittenTwoWays(String ours, String theirs) {
            Traces traces = read(parcel(ours + USPS, "usps", "", "US"), theirs + USPS, "InTransit", "InTransit");
            assertThat(status(traces, ours + USPS)).contains(ShipmentStatus.IN_TRANSIT);
        }

        @Test
        void aShipmentThatIsLeftOutIsNoEvidence() {
            assertThat(shipBob.read(reply(200, "[]"), about(first)).errorAbout("N1"))
                    .isPresent();
            assertThat(shipBob.read(reply(400, "'No'"), about(first)).errorAbout("N1"))
                    .isPresent();
            assertThat(shipBob.isWorthAsking()).isTrue();
        }

        @ParameterizedTest
        @ValueSource(ints = {200, 302, 401, 403, 404})
        void withoutTheScopeOrTheCallItIsLeftAlone(int status) {
            assertThat(shipBob.read(reply(status, "{'items': []}"), about(first)))
                    .isEqualTo(Traces.UNAVAILABLE);
            assertThat(shipBob.isWorthAsking()).isFalse();
        }
    }
}
