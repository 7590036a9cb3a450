package dev.waybill.carrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.carrier.fedex.FedExTracking;
import dev.waybill.carrier.inpost.InPostTracking;
import dev.waybill.carrier.ups.UpsTracking;
import dev.waybill.partner.Reply;
import dev.waybill.shipment.CarrierDirectory;
import dev.waybill.shipment.ShipmentStatus;
import dev.waybill.shipment.Tracking;
import dev.waybill.shipment.Whereabouts;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The traps in carriers' replies. */
class CarrierRepliesTest {
    static final Instant ORDERED = Instant.parse("2026-12-01T00:00:00Z");

    static Optional<Trace> trace(TrackingApi carrier, String json) {
        return carrier.read(new Reply(200, json.replace('\'', '"'), ORDERED)).latest("N1", ORDERED);
    }

    static Optional<Trace> fedEx(String results) {
        return trace(
                new FedExTracking(),
                "{'output': {'completeTrackResults': [{'trackingNumber': 'N1', 'trackResults': [" + results + "]}]}}");
    }

    static Trace ups(String parcel) {
        return trace(
                        new UpsTracking(),
                        "{'trackResponse': {'shipment': [{'inquiryNumber': 'N1', 'package': [" + parcel + "]}]}}")
                .orElseThrow();
    }

    static Whereabouts whereabouts(Trace trace) {
        return Journey.begin("acme", ORDERED, ORDERED).after("N1", trace).whereabouts();
    }

    @Test
    void ofAReusedNumberTheNewestJourneyCounts() {
        String lastYears = "{'scanEvents': [{'eventType': 'DL', 'date': '2025-03-01T10:00:00Z'}]}";
        assertThat(fedEx(lastYears)).isEmpty();
        assertThat(
                        fedEx(
                                "{'latestStatusDetail': {'code': 'DL'}, 'dateAndTimes': [{'type': 'SHIP', 'dateTime': '2025-03-01T00:00:00-06:00'}]}"))
                .isEmpty();
        Trace trace = fedEx(
                        lastYears
                                + ", {'scanEvents': [{'eventType': 'IT', 'date': '2026-12-02T10:00:00Z'}]}, {'scanEvents': [{'eventType': 'HP', 'date': '2026-12-03T10:00:00Z'}]}")
                .orElseThrow();
        assertThat(whereabouts(trace).status()).isEqualTo(ShipmentStatus.READY_FOR_PICKUP);
    }

    @Test
    void aMidnightPickupWithNoOffsetIsNotUndoneByItsLabel() {
        Trace trace = fedEx(
                        "{'scanEvents': [{'eventType': 'PU', 'date': '2026-12-02T00:00:00'}, {'eventType': 'OC', 'date': '2026-12-02T09:00:00-05:00'}]}")
                .orElseThrow();
        assertThat(trace.scans().get(0).at()).isEqualTo("2026-12-02T05:00:00Z");
        assertThat(whereabouts(trace).status()).isEqualTo(ShipmentStatus.IN_TRANSIT);
    }

    @ParameterizedTest
    @CsvSource({
        "DE, DE, 007, DELIVERY_FAILED",
        "DE, DE, 08, DELIVERY_FAILED",
        "DE, DE, A47, EXCEPTION",
        "DE, DE, 83, EXCEPTION",
        "IT, OD, '', OUT_FOR_DELIVERY",
        "IT, OC, '', IN_TRANSIT",
        "AE, Ow, '', IN_TRANSIT",
        "CA, OC, '', CANCELLED"
    })
    void fedExCodes(String summary, String scan, String exception, ShipmentStatus status) {
        Trace trace = fedEx(
                        "{'latestStatusDetail': {'code': '%s'}, 'scanEvents': [{'eventType': '%s', 'exceptionCode': '%s', 'date': '2026-12-02T09:00:00Z'}]}"
                                .formatted(summary, scan, exception))
                .orElseThrow();
        assertThat(whereabouts(trace).status()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({
        "X, 012, IN_TRANSIT, false",
        "X, '', IN_TRANSIT, false",
        "X, 048, IN_TRANSIT, true",
        "X, 058, EXCEPTION, false",
        "D, 161, READY_FOR_PICKUP, false",
        "D, 143, IN_TRANSIT, false",
        "D, '', DELIVERED, false"
    })
    void upsIsReadByItsStatusNumber(String type, String number, ShipmentStatus status, boolean late) {
        Trace trace = ups(
                "{'deliveryInformation': {}, 'deliveryDate': [], 'activity': [{'date': '20261202', 'time': '090000', 'status': {'type': '%s', 'statusCode': '%s'}}, {'date': '20261202', 'time': '090000', 'status': {'statusCode': '005'}}]}"
                        .formatted(type, number));
        assertThat(whereabouts(trace)).isEqualTo(new Whereabouts("N1", status, null, late));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'gmtDate': '20261202', 'gmtTime': '07:47:00', 'gmtOffset': '-05:00'",
                "'gmtDate': '20261202', 'gmtTime': '74700'",
                "'gmtOffset': '-05:00'"
            })
    void upsTimes(String fields) {
        assertThat(ups("{'activity': [{'date': '20261202', 'time': '024700', " + fields + "}]}")
                        .scans()
                        .get(0)
                        .at())
                .isEqualTo("2026-12-02T07:47:00Z");
    }

    @Test
    void upsCanGiveJustItsSummaryAndARescheduledDate() {
        assertThat(
                        whereabouts(
                                ups(
                                        "{'currentStatus': {'code': '021'}, 'deliveryDate': [{'type': 'SDD', 'date': '20261203'}, {'type': 'RDD', 'date': '20261205'}]}")))
                .isEqualTo(new Whereabouts("N1", ShipmentStatus.OUT_FOR_DELIVERY, LocalDate.of(2026, 12, 5), false));
        assertThat(whereabouts(ups("{}"))).isNull();
    }

    @Test
    void inPostsEventsAreSortedAndNotEveryEndIsADelivery() {
        Trace trace = trace(
                        new InPostTracking(),
                        "[{'parcels': [{'trackingNumber': 'N1', 'events': [{'eventCode': 'MMD.1003', 'timestamp': '2026-12-02T10:00:00.123456+01:00'}, {'eventCode': 'EOL.9001', 'eventTimestamp': '2026-12-02T09:30:00Z', 'location': null}]}]}]")
                .orElseThrow();
        assertThat(whereabouts(trace).status()).isEqualTo(ShipmentStatus.EXCEPTION);
    }

    @Test
    void aProxysPageIsNotSilenceFromTheCarrier() {
        assertThatThrownBy(() -> trace(new FedExTracking(), "<html>")).hasMessageContaining("an HTML page");
    }

    @ParameterizedTest
    @CsvSource({
        "FedEx Ground, 1, fedex",
        "FED-EX, 1, fedex",
        "U.P.S., 1, ups",
        "USPS, 1, usps",
        "UPS SurePost via USPS, 9400111899223197428490, usps",
        "Paczkomaty, 1, inpost",
        ", 1z 999 aa1 01 2345 6784, ups",
        "Pickups Ltd, 1, ",
        ", 794843185271, fedex",
        ", 794843185272, ",
        "DHL Express, 1Z999AA10123456784, dhl"
    })
    void carriersAreKnownByNameOrByAnUnmistakableNumber(String name, String number, String carrier) {
        assertThat(CarrierDirectory.recognise(new Tracking(name, number, null)))
                .isEqualTo(Optional.ofNullable(carrier));
    }
}
