package dev.waybill.carrier;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.api.Page;
import dev.waybill.outbox.Lane;
import dev.waybill.partner.PartnerJobs;
import dev.waybill.partner.PartnerLog;
import dev.waybill.sandbox.AccessTokens;
import dev.waybill.sandbox.FedExSandbox;
import dev.waybill.sandbox.StandIn;
import dev.waybill.storage.Database;
import dev.waybill.testing.Poison;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** On PostgreSQL, where an error spoils the transaction. */
class BadParcelsTest {

    @AutoClose
    final Rig rig = new Rig();

    final FedExSandbox fedEx = rig.sandbox.fedEx();

    void start(String overlay) {
        rig.start(
                Storage.POSTGRESQL.overlay(),
                overlay,
                "waybill: {carriers: {fedex: {type: fedex, base-url: '%s', client-id: %s, client-secret: '%s', poll-interval: 1h}}}"
                        .formatted(fedEx.baseUrl(), AccessTokens.CLIENT_ID, AccessTokens.CLIENT_SECRET));
    }

    TestOrder delivered(String number) {
        TestOrder order = rig.supply(TestOrder.pan());
        rig.upload("tracking", "Order,Carrier,Tracking\n%s,FedEx,%s\n".formatted(order.id, number));
        fedEx.scan(number, "DL", "Delivered");
        return order;
    }

    void tickAfter(Duration wait) {
        rig.clock.advance(wait);
        rig.bean(Rounds.class).request("fedex");
    }

    @Test
    void parcelsThatCannotBeStoredWaitForALaterRound() {
        start("{}");
        TestOrder badOrder = delivered("770000000001");
        TestOrder badParcel = delivered("770000000002");
        TestOrder good = delivered("770000000003");
        List<Poison> poisons = List.of(
                Poison.order(rig, badOrder), Poison.rows(rig, "followed_parcels", "NEW.number = '770000000002'"));

        tickAfter(Duration.ofSeconds(2));
        rig.awaitStatus(good, "delivered");
        rig.awaitQuiet("carriers.fedex");
        assertThat(rig.bean(PartnerLog.class)
                        .of(Lane.of("carriers", "fedex"), new Page.Request(null, 10))
                        .toString())
                .contains("770000000001 of order", "770000000002 of order", Poison.MESSAGE);
        assertThat(rig.bean(PartnerJobs.class)
                        .of(Lane.of("carriers", "fedex"), PartnerJobs.Job.POLL)
                        .map(PartnerJobs.History::succeededAt))
                .get()
                .matches(at -> at.isAfter(rig.clock.instant().minusSeconds(60)));

        poisons.forEach(Poison::cure);
        tickAfter(Duration.ofHours(4));
        rig.awaitStatus(badOrder, "delivered");
        rig.awaitStatus(badParcel, "delivered");
    }

    @Test
    void aNewParcelDoesNotWaitBehindNumbersThatMakeTheCarrierFail() {
        start("waybill: {retry: {delays: [1d, 1d, 1d]}}");
        for (String number : List.of("770000000011", "770000000012")) {
            delivered(number);
            fedEx.plan(
                    number, Collections.nCopies(30, StandIn.Mishap.UNAVAILABLE).toArray(StandIn.Mishap[]::new));
        }
        tickAfter(Duration.ofSeconds(2));
        soon().until(() -> rig.bean(Database.class)
                .sql("SELECT 1 FROM followed_parcels WHERE alone = 1")
                .hasRows());

        TestOrder late = delivered("770000000013");
        tickAfter(Duration.ofSeconds(2));
        rig.awaitStatus(late, "delivered");
    }
}
