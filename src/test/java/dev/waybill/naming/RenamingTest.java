package dev.waybill.naming;

import static dev.waybill.testing.Rig.soon;
import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.config.ConfigurationException;
import dev.waybill.partner.Calls;
import dev.waybill.sandbox.AccessTokens;
import dev.waybill.sandbox.OAuthSandbox;
import dev.waybill.testing.Overlays;
import dev.waybill.testing.Renames;
import dev.waybill.testing.Rig;
import dev.waybill.testing.StartingTogether;
import dev.waybill.testing.Storage;
import dev.waybill.testing.Terminal;
import dev.waybill.testing.TestOrder;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Stores and providers that change their names or leave, as an operator meets it. */
class RenamingTest {
    private static final String USUAL = Overlays.apply(List.of());
    private static final String DELAYED = "Order,Status,Reason\n%s,Back-ordered,Due Friday\nNO-SUCH,accepted,\n";

    @AutoClose
    final Rig rig = new Rig();

    @Test
    void ordersCarryOnUnderTheNewNamesAndTheOldUrls() throws IOException {
        rig.start("waybill: {providers: {acme: {ship-within: 10d}}}");
        rig.api.put("/mappings/MUG", "{\"providers\": {\"shipbob\": {\"sku\": \"SB-MUG\"}}}");
        TestOrder mugs = TestOrder.mugs();
        long parcel = rig.submit(mugs).shipmentIds().get(0);
        TestOrder pan = rig.supply(TestOrder.pan());
        rig.upload("acknowledgement", DELAYED.formatted(pan.id));
        rig.upload("acknowledgement", "Order,Status\n" + pan.id + ",accepted\n");
        rig.resolve(rig.awaitDeadLetter("NO-SUCH"), "{}");

        assertThatThrownBy(() -> rig.start(
                        Renames.of(USUAL, "stores", "shop", "web", "null"),
                        Renames.of(USUAL, "providers", "shipbob", "bob", "null"),
                        Renames.of(USUAL, "providers", "acme", "pans", "acme"),
                        "waybill: {routing: [{sku: 'ACME-*', provider: pans}, {provider: bob}]}"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(
                        "'shop' is not in the configuration, and has 2 open orders (%s, %s)", mugs.id, pan.id)
                .hasMessageContaining(
                        "'shipbob' is not in the configuration, and has or may have units of 1 open order (shop/%s)",
                        mugs.id)
                .hasMessageContaining("add `formerly: shipbob`")
                .hasMessageNotContaining("acme");

        String formerly = "waybill: {stores: {web: {formerly: shop}}, providers: {bob: {formerly: [older, shipbob]}}}";
        rig.start(formerly);
        assertThat(rig.api.put(mugs.path(), mugs.json()).status())
                .as("Sent again to the old URL")
                .isEqualTo(200);
        assertThat(rig.put(mugs.from("web")).status()).as("And to the new").isEqualTo(200);
        assertThat(texts(
                        rig.api
                                .get("/orders?store=shop&provider=shipbob")
                                .json()
                                .path("items"),
                        "store"))
                .containsExactly("web");
        // The rig has ShipBob's webhooks point at the old name.
        rig.shipBob.ship(parcel, "UPS", "1Z1");
        assertThat(rig.awaitStatus(mugs, "shipped")
                        .at("/fulfilments/0/provider")
                        .asString())
                .isEqualTo("bob");
        rig.awaitHeard(mugs, "fulfilment.submitted", "shipment.shipped");
        assertThat(rig.creates(mugs)).hasSize(1);
        assertThat(rig.submit(TestOrder.mugs().from("web")).units()).containsOnlyKeys("SB-MUG");

        // Renamed once more, and with its first name no longer mentioned.
        rig.start(
                Renames.of(USUAL, "providers", "acme", "kitchen", "pans"),
                "waybill: {providers: {pans: null}, routing: [{provider: bob}]}");
        assertThat(rig.api.post("/providers/acme/files?kind=tracking", "").status())
                .isEqualTo(404);
        assertThat(rig.api
                        .post("/providers/pans/files?kind=acknowledgement", DELAYED.formatted(pan.id))
                        .status())
                .isEqualTo(200);
        assertThat(rig.view(pan).path("status").asString()).as("An old answer").isEqualTo("submitted");
        assertThat(rig.deadLetters("")).as("A row that staff were told of").isEmpty();
        rig.api.post("/providers/kitchen/files?kind=tracking", "Order,Tracking\n" + pan.id + ",AB1\n");
        rig.awaitStatus(pan, "shipped");
        assertThat(rig.files(pan)).hasSize(1);
    }

    @Test
    void checkRenamesNothingAndADeadProviderIsRetiredAsAManualOne() throws IOException {
        TestOrder pan = rig.start().supply(TestOrder.pan());
        String check = "check --config " + rig.configurationFile(Renames.of(USUAL, "stores", "shop", "web", "shop"));
        assertThat(Terminal.run(check)).startsWith("0 ").contains("stores.web");
        assertThat(rig.view(pan).path("store").asString()).isEqualTo("shop");

        rig.start("waybill: {providers: {acme: {type: manual, sftp: null}}, routing: [{provider: shipbob}]}");
        rig.command(pan, rig.fulfilment(pan, 0) + "/confirm-cancellation", "");
        rig.command(pan, rig.fulfilment(pan, 0) + "/reroute", "{\"provider\": \"shipbob\"}");
        rig.awaitStatus(pan, "submitted");

        // The order is still open, but none of it is with the provider that leaves.
        rig.start("waybill: {providers: {acme: null}}");
        assertThat(rig.shipBob.orders(pan.id)).hasSize(1);
        assertThat(rig.deadLetters("")).isEmpty();
    }

    @Test
    void nodesRenameTogetherWithTheirTokensButNotBesideOneThatHasTheOldName() {
        try (OAuthSandbox server =
                new OAuthSandbox(rig.clock, OAuthSandbox.Rules.of("/oauth/authorize", "/oauth/token", 3600))) {
            String guys = """
                    waybill:
                      public-url: https://waybill.example
                      providers: {guys: {type: 3plguys, base-url: '%s', client-id: %s, client-secret: '%s'}}
                    """.formatted(server.baseUrl(), AccessTokens.CLIENT_ID, AccessTokens.CLIENT_SECRET);
            TestOrder pan = rig.start(Storage.POSTGRESQL.overlay(), guys).supply(TestOrder.pan());
            String consent = server.consent(URI.create(rig.api
                    .post("/connections/providers-guys/connect", "")
                    .json()
                    .path("authorizeUrl")
                    .asString()));
            rig.api.send("GET", "/oauth/callback?" + consent, new byte[0], Map.of());
            String token = token("providers-guys");

            rig.configuration(
                    Renames.of(USUAL, "stores", "shop", "web", "shop"),
                    Renames.of(guys, "providers", "guys", "warehouse", "guys"));
            assertThatThrownBy(rig::secondNode)
                    .isInstanceOf(ConfigurationException.class)
                    .hasMessageContaining("another node is running with the old name");
            assertThat(rig.view(pan).path("store").asString()).isEqualTo("shop");

            rig.stop();
            StartingTogether.startAndStopTwoNodes(rig);
            rig.start();
            assertThat(rig.put(pan.from("web")).status()).isEqualTo(200);
            assertThat(token("providers-warehouse")).isEqualTo(token);
            soon().untilAsserted(() -> assertThat(rig.heard(pan)).containsExactly("fulfilment.submitted"));
            assertThat(rig.deadLetters("")).isEmpty();
        }
    }

    @Test
    void aFormerNameMustBeFreeAndClaimedOnce() {
        assertThatThrownBy(() -> rig.start("""
                        waybill:
                          stores: {shop: {formerly: [shop, a/b]}}
                          providers: {shipbob: {formerly: [acme, old]}, acme: {formerly: old}}
                        """))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("waybill.stores.shop.formerly: 'shop' is still a name in the configuration")
                .hasMessageContaining("waybill.stores.shop.formerly: expected a name")
                .hasMessageContaining("waybill.providers.shipbob.formerly: 'acme' is still a name")
                .hasMessageContaining("waybill.providers.acme.formerly: 'old' is a former name of shipbob too");
    }

    private String token(String connection) {
        return rig.bean(Calls.class)
                .send("direct:connections." + connection + ".authorize", "")
                .getMessage()
                .getHeader("Authorization", String.class);
    }
}
