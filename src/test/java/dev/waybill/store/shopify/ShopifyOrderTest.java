package dev.waybill.store.shopify;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.json.Json;
import dev.waybill.order.Line;
import dev.waybill.order.Shipping;
import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import dev.waybill.partner.SyncResult;
import dev.waybill.sandbox.ShopifySandbox;
import dev.waybill.sandbox.ShopifySandbox.Part;
import dev.waybill.storefront.CatchUps;
import dev.waybill.storefront.GiftMessageKeys;
import dev.waybill.storefront.Snapshot;
import dev.waybill.testing.TestClock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What Waybill makes of an order's fulfillment orders and payment. The order is for two mugs and a poster. */
class ShopifyOrderTest {
    private static final String ID = "1001";
    private static final String THIRD_PARTY = "write_third_party_fulfillment_orders";

    private final TestClock clock = new TestClock();

    @AutoClose
    private final ShopifySandbox shop = new ShopifySandbox(clock);

    private final Map<String, Shipping> known = new HashMap<>();
    private List<String> locations = List.of();
    private boolean shipAuthorised;
    private boolean partialHolds;
    private Part poster;

    @BeforeEach
    void sell() {
        shop.change(ID, sale -> {
            sale.lines.put("MUG", 2);
            sale.lines.put("POSTER", 1);
        });
        shop.firstPart(ID).method = "Standard";
        poster = shop.split(ID, Map.of("POSTER", 1));
        poster.method = "Standard";
    }

    @ParameterizedTest
    @CsvSource({
        "UNSUBMITTED, 1", "REJECTED, 1", "CANCELLATION_ACCEPTED, 1", "CLOSED, 1",
        "SUBMITTED, 0", "ACCEPTED, 0", "CANCELLATION_REQUESTED, 0", "CANCELLATION_REJECTED, 0"
    })
    void anotherServicesUnitsAreLeftToItUnlessItsLocationIsNamedAndNoRequestStands(String request, int ifNamed) {
        shop.scopes.add(THIRD_PARTY);
        poster.location = 90;
        poster.request = request;
        assertThat(needed()).isEqualTo("2 MUG, 0 POSTER");

        locations = List.of("gid://shopify/Location/1", "gid://shopify/Location/90");
        assertThat(needed()).isEqualTo("2 MUG, " + ifNamed + " POSTER");
    }

    @Test
    void theAppsOwnServiceIsWaybills() {
        shop.scopes.add("write_assigned_fulfillment_orders");
        poster.location = 90;
        poster.request = "ACCEPTED";

        assertThat(needed()).isEqualTo("2 MUG, 1 POSTER");
    }

    @Test
    void aHoldAtAnotherServiceHoldsTheOrderOnlyWhileWaybillCannotTellWhoseItIs() {
        shop.scopes.add(THIRD_PARTY);
        poster.location = 90;
        poster.status = "ON_HOLD";
        assertThat(live().hold()).isNotNull();

        shop.scopes.add("read_locations");
        assertThat(live().hold()).isNull();
        assertThat(needed()).isEqualTo("2 MUG, 0 POSTER");
    }

    @ParameterizedTest
    @ValueSource(strings = {"status", "request", "method", "payment"})
    void aCodeThatWaybillDoesNotKnowIsLeftToAPerson(String field) {
        switch (field) {
            case "status" -> poster.status = "NOVEL";
            case "request" -> poster.request = "NOVEL";
            case "method" -> poster.methodType = "NOVEL";
            default -> shop.payments.put(ID, "NOVEL");
        }

        assertThat(read())
                .isInstanceOfSatisfying(
                        Snapshot.Refused.class,
                        refused -> assertThat(refused.reason()).contains("'NOVEL'"));
    }

    @Test
    void anUnknownCodeAtAnotherLocationIsNotWaybillsBusiness() {
        locations = List.of("gid://shopify/Location/1");
        poster.location = 2;
        poster.status = "NOVEL";

        assertThat(needed()).isEqualTo("2 MUG, 0 POSTER");
    }

    @Test
    void oneHoldHoldsTheWholeOrderUnlessPartialHoldsAreOnAndItIsAboutTheGoods() {
        poster.status = "ON_HOLD";
        poster.holdReason = "INVENTORY_OUT_OF_STOCK";
        assertThat(live().hold().reason()).isEqualTo("Held in Shopify: inventory out of stock");

        partialHolds = true;
        assertThat(live().hold()).isNull();
        assertThat(live().awaitsMore()).isTrue();
        assertThat(needed()).isEqualTo("2 MUG, 0 POSTER");

        poster.holdReason = "INCORRECT_ADDRESS";
        assertThat(live().hold()).isNotNull();
    }

    @Test
    void scheduledUnitsJoinTheirLineWhenTheyOpen() {
        Part next = shop.split(ID, Map.of("MUG", 1));
        next.method = "Standard";
        next.status = "SCHEDULED";
        assertThat(lines()).isEqualTo("1 MUG by Standard, 1 POSTER by Standard");
        assertThat(live().awaitsMore()).isTrue();

        next.status = "OPEN";
        assertThat(lines()).isEqualTo("2 MUG by Standard, 1 POSTER by Standard");
        assertThat(needed()).isEqualTo("2 MUG, 1 POSTER");
    }

    @Test
    void eachUnitHasTheMethodOfItsFulfillmentOrder() {
        poster.method = "Express";
        shop.split(ID, Map.of("MUG", 1)).method = "Overnight";

        assertThat(lines()).isEqualTo("1 MUG by Standard, 1 MUG by Overnight, 1 POSTER by Express");
        assertThat(needed()).isEqualTo("1 MUG, 1 MUG, 1 POSTER");
    }

    @Test
    void aUnitThatMovesInUnderAnotherMethodWasOnThatMethodsLineAlready() {
        locations = List.of("gid://shopify/Location/1");
        Part express = shop.split(ID, Map.of("MUG", 1));
        express.method = "Express";
        express.location = 2;
        List<Line> before = live().order().lines();
        assertThat(needed()).isEqualTo("1 MUG, 0 MUG, 1 POSTER");

        express.location = 1;

        assertThat(live().order().lines()).isEqualTo(before);
        assertThat(needed()).isEqualTo("1 MUG, 1 MUG, 1 POSTER");
    }

    @Test
    void aReturnIsOnTheLineOfAMethodThatHasShipped() {
        Part part = shop.split(ID, Map.of("MUG", 1));
        part.method = "Express";
        Line express = live().order().lines().get(1);
        known.put(express.id(), express.shipping());
        String mug = ShopifyLines.shopifysIdIn(express.id());
        shop.shipByHand(ID, "MUG", 1);
        shop.change(ID, sale -> {
            sale.shipments.get(0).putObject("parts").putObject(part.id).put(mug, 1);
            sale.returned.put("MUG", 1);
        });
        assertThat(live().refunded()).containsEntry(express.id(), 1).containsEntry(mug, 0);

        shop.change(ID, sale -> sale.refunded.put("MUG", 1));
        assertThat(live().refunded()).containsEntry(express.id(), 1).containsEntry(mug, 1);
    }

    @Test
    void aMethodKeepsItsLineWhenTheFulfillmentOrdersChangePlaces() {
        Part second = shop.split(ID, Map.of("MUG", 1));
        second.method = "Overnight";
        List<Line> before = live().order().lines();
        before.forEach(line -> known.put(line.id(), line.shipping()));

        shop.firstPart(ID).method = "Overnight";
        second.method = "Standard";

        assertThat(live().order().lines()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({
        "false, AUTHORIZED, 100, false, AUTHORISED",
        "false, PARTIALLY_PAID, 100, false, PARTLY_PAID",
        "true, AUTHORIZED, 100, true, AUTHORISED",
        "true, AUTHORIZED, 99, false, PARTLY_PAID",
        "true, PARTIALLY_PAID, 100, true, AUTHORISED",
        "true, PARTIALLY_PAID, 10, false, PARTLY_PAID",
        "false, PARTIALLY_REFUNDED, 100, true,",
        "false, PARTIALLY_REFUNDED, 10, false, PARTLY_PAID",
        "true, EXPIRED, 100, false,",
        "true, VOIDED, 100, false,"
    })
    void anAuthorisationCountsOnlyIfTheStoreSaysSoAndItCoversThePrice(
            boolean setting, String status, int covered, boolean paid, Snapshot.PartPayment part) {
        shipAuthorised = setting;
        shop.payments.put(ID, status);
        shop.covered.put(ID, covered);

        assertThat(live().order().paid()).isEqualTo(paid);
        assertThat(live().partPayment()).isEqualTo(part);
    }

    @Test
    void anOrderThatChangesBetweenItsPagesIsReadAgain() {
        shop.split(ID, Map.of("MUG", 1));
        ShopifyOrder order = new ShopifyOrder(ID, settings(), known);
        order.add(answer(order.next()));
        clock.advance(Duration.ofSeconds(2));
        shop.change(ID, sale -> {});

        assertThatThrownBy(() -> Replies.readAll(order, this::answer)).hasMessageContaining("changed while");
    }

    @Test
    void checkNamesTheScopeForLocationsAndThenReadsAnOrder() {
        ShopifyCheck check = new ShopifyCheck(settings(), false, false, call -> new GraphQl().check(answer(call)));
        assertThatThrownBy(check::run).hasMessage("The app lacks the scopes read_locations");

        shop.scopes.add("write_inventory");
        assertThat(check.run()).contains("has read order 1001", "read_all_orders");

        shop.scopes.remove("write_merchant_managed_fulfillment_orders");
        shop.scopes.add("write_assigned_fulfillment_orders");
        assertThatThrownBy(check::run).hasMessageContaining("no fulfillment order");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'fulfillment_order': {'id': 'gid://shopify/FulfillmentOrder/7'}} | 7",
                "{'original_fulfillment_order': {'id': 'gid://shopify/FulfillmentOrder/7'}, 'moved_fulfillment_order': {'id': 8}} | 7/8",
                "{'merge_intents': [], 'fulfillment_order_merges': {'fulfillment_order': {'id': 'gid://shopify/FulfillmentOrder/7'}}} | 7",
                "{'source_location': {'id': 'gid://shopify/Location/7'}} |"
            })
    void aWebhookNamesItsFulfillmentOrdersInSeveralWays(String body, String ids) {
        assertThat(ShopifyOrders.fulfillmentOrdersIn(Replies.of(body).json()).orElse(null))
                .isEqualTo(ids);
    }

    @Test
    void aMoveFromAHiddenLocationIsLocatedByItsOtherFulfillmentOrder() {
        poster.location = 90;

        assertThat(settings().located(answer(settings().locate(poster.id + "/" + ID))))
                .isEqualTo(ID);
    }

    @Test
    void theListShowsAMoveThatLeavesTheOrdersTimeAsItWas() {
        poster.location = 2;
        String before = stampAfter(Duration.ofMinutes(1));
        assertThat(stampAfter(Duration.ofHours(2))).isEqualTo(before);

        poster.location = 1;

        assertThat(stampAfter(Duration.ZERO)).isNotEqualTo(before);
    }

    @Test
    void anOrderWithMoreFulfillmentOrdersThanTheListShowsIsReadEveryHour() {
        shop.split(ID, Map.of("MUG", 1));
        String before = stampAfter(Duration.ofMinutes(1));

        assertThat(stampAfter(Duration.ZERO)).isEqualTo(before);
        assertThat(stampAfter(Duration.ofHours(1))).isNotEqualTo(before);
    }

    private String stampAfter(Duration time) {
        clock.advance(time);
        Call list = settings().list(new CatchUps.Window(Instant.EPOCH, "", clock.instant(), SyncResult.NONE));
        return settings()
                .changes(new Reply(200, Json.write(answer(list).json()), clock.instant()))
                .stamps()
                .get(ID);
    }

    private ShopifyOrders settings() {
        return new ShopifyOrders(
                locations,
                false,
                true,
                ShopifyOrders.RiskLimit.HIGH,
                false,
                GiftMessageKeys.NONE,
                shipAuthorised,
                partialHolds,
                any -> Optional.empty());
    }

    private Reply answer(Call call) {
        return Replies.from(shop, call);
    }

    private Snapshot read() {
        return Replies.readAll(new ShopifyOrder(ID, settings(), known), this::answer)
                .snapshot();
    }

    private Snapshot.Live live() {
        return (Snapshot.Live) read();
    }

    private String needed() {
        Snapshot.Live live = live();
        return live.order().lines().stream()
                .map(line -> live.needed().get(line.id()) + " " + line.sku())
                .collect(joining(", "));
    }

    private String lines() {
        return live().order().lines().stream()
                .map(line -> line.quantity() + " " + line.sku() + " by "
                        + line.shipping().category())
                .collect(joining(", "));
    }
}
