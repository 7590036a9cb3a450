package dev.waybill.provider.shipbob;

import static dev.waybill.provider.shipbob.Accounts.reply;
import static dev.waybill.provider.shipbob.Accounts.settings;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.json.Json;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.provider.Listing;
import dev.waybill.provider.ProviderWebhooks;
import dev.waybill.provider.StockReport;
import dev.waybill.sandbox.ShipBobSandbox;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists, stock, products, subscriptions and the channel, with no service around them. */
class ShipBobAccountTest {
    private static final String SECRET = "webhook-secret: " + ShipBobSandbox.WEBHOOK_SECRET;
    private static final ProviderWebhooks.Request REGISTRATION =
            new ProviderWebhooks.Request("https://w.example/hook", line -> {});

    private final ShipBobPages pages = new ShipBobPages();

    @Test
    void aListIsFollowedToItsEndAndNeverToAnotherHost() {
        ShipBobPages.Walk walk = pages.start(Call.get("/v/channel?RecordsPerPage=250"));

        pages.add(reply("{'items': [1], 'next': 'https://elsewhere.example/Channel?cursor=b'}"), walk);
        assertThat(pages.next(walk).path()).isEqualTo("/v/channel?cursor=b");
        pages.add(reply("{'items': [2], 'next': null}"), walk);

        assertThat(walk.hasMore()).isFalse();
        assertThat(pages.all(walk).list("/items")).hasToString("[1,2]");
    }

    @Test
    void aFullPageOfABareListIsNotItsLast() {
        ShipBobPages.Walk walk = pages.start(Call.get("/v/shipping-method?Limit=250"));

        pages.add(reply(Collections.nCopies(250, 1).toString()), walk);
        assertThat(pages.next(walk).path()).isEqualTo("/v/shipping-method?Limit=250&Page=2");
        pages.add(reply("[2]"), walk);

        assertThat(pages.all(walk).list("")).hasSize(251);
    }

    @ParameterizedTest
    @ValueSource(strings = {"<html>", "{'items': [], 'next': '/x?cursor=b'}"})
    void aListThatBreaksOffOrGoesRoundFails(String secondPage) {
        ShipBobPages.Walk walk = pages.start(Call.get("/v/product?SKU=A"));
        pages.add(reply("{'items': [], 'next': '/x?cursor=b'}"), walk);

        assertThatThrownBy(() -> pages.add(reply(secondPage), walk)).isInstanceOf(Failure.class);
    }

    @Test
    void theChannelIsLookedUpAgainAfterANewConsent() {
        AtomicLong generation = new AtomicLong();
        ShipBobChannel channel = new ShipBobChannel(null);
        channel.follow(generation::get);

        for (int id : List.of(5, 6)) {
            generation.incrementAndGet();
            assertThat(channel.isUnknown()).isTrue();
            channel.choose(reply("{'items': [{'id': " + id + ", 'scopes': ['orders_write']}]}"));
            assertThat(channel.isUnknown()).isFalse();
            assertThat(channel.id()).isEqualTo(id);
        }
    }

    @ParameterizedTest
    @CsvSource({"10, 0", "20, 97"})
    void aCentresStockIsCountedOnce(int centre, int available) {
        String mugs = """
                {'inventory_id': 1, 'sku': 'MUG', 'locations': [{'location_id': 10, 'fulfillable_quantity': 5},
                  {'location_id': 20, 'fulfillable_quantity': 100}, {'location_id': 20, 'fulfillable_quantity': 100}]}""";

        StockReport.Page page = new ShipBobStock(settings(""), id -> id == centre)
                .page(
                        reply("{'items': [{'inventory_id': 1, 'total_exception_quantity': 8}]}"),
                        reply("{'items': [%s, %1$s, {'inventory_id': 2, 'sku': 'NEW', 'locations': null}]}"
                                .formatted(mugs)));

        assertThat(page.errors()).isEmpty();
        assertThat(page.levels())
                .map(level -> level.sku() + " " + level.available())
                .containsExactly("MUG " + available, "NEW 0");
    }

    @Test
    void aPushChangesOnlyWhatIsEmptyOrWasWaybillsOwn() {
        Listing before =
                new Listing("BEANS", "Dawn", "111", BigDecimal.ONE, null, null, null, BigDecimal.TEN, "0901", null);
        Listing now =
                new Listing("BEANS", "Dusk", "333", BigDecimal.ONE, null, null, null, BigDecimal.ONE, "0902", "BR");
        Reply found = reply("""
                {'items': [{'id': 7, 'variants': [{'id': 6, 'sku': 'BEANS', 'status': 'Inactive'}]},
                 {'id': 1, 'variants': [{'id': 2, 'sku': 'beans', 'name': 'Dawn', 'barcodes': [{'value': '222', 'sticker_url': 'u'}],
                  'customs': {'description': 'Roasted coffee', 'value': 10.0, 'hs_tariff_code': '090121', 'is321_eligible': true}}]}]}""");

        Call update = new ShipBobProducts(settings("")).createOrUpdate(found, now.after(before));

        assertThat(update.path()).endsWith("/product/1");
        assertThat(Json.MAPPER.readTree(Json.write(update.payload())))
                .isEqualTo(reply("""
                {'variants': [{'id': 2, 'sku': 'beans', 'name': 'Dusk', 'barcodes': [{'value': '222', 'sticker_url': 'u'}, {'value': '333'}],
                 'customs': {'hs_tariff_code': '090121', 'country_code_of_origin': 'BR', 'value': 1, 'description': 'Roasted coffee',
                   'is321_eligible': true}}]}""").json());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'url': 'https://w.example/hook', 'topics': ALL, 'description': 'By hand'              | ``
            'url': 'https://w.example/hook', 'topics': ALL, 'description': 'Waybill, secret 0ld'  | POST DELETE
            'url': 'https://w.example/hook', 'topics': ['order.shipped']                          | POST DELETE
            'url': 'https://w.example/hook', 'topics': ['return.created']                         | POST
            'url': 'https://other.example', 'topics': ALL, 'enabled': false                       | POST
            """)
    void onlyASubscriptionOfWaybillsThatIsOutOfDateIsReplaced(String subscription, String calls) {
        Reply listed = reply("{'items': [{'id': 'a', "
                + subscription.replace("ALL", Json.write(ShipBobWebhookReader.TOPICS)) + "}]}");

        assertThat(new ShipBobSubscriptions("bob", settings(SECRET), () -> false)
                        .changes(listed, REGISTRATION).stream()
                                .map(call -> call.method().name())
                                .collect(joining(" ")))
                .isEqualTo(calls);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "webhook-secret: whsec_c2hvcnQ="})
    void aSecretThatShipBobWouldRefuseIsNotSent(String secret) {
        assertThatThrownBy(() ->
                        new ShipBobSubscriptions("bob", settings(secret), () -> false).requirePossible(REGISTRATION))
                .hasMessageContaining("openssl rand -base64 24");
    }

    @Test
    void aListThatTheTokenMayNotReadIsNoFault() {
        ShipBobCheck check = new ShipBobCheck(settings("location-id: 30"), call -> new Reply(401, "", Instant.EPOCH));

        check.centre();

        assertThat(check.verdict(5)).contains("location-id not checked");
    }
}
