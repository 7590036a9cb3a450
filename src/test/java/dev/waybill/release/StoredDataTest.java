package dev.waybill.release;

import static dev.waybill.testing.Rig.soon;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import dev.waybill.audit.Reports;
import dev.waybill.json.Json;
import dev.waybill.order.PoNumber;
import dev.waybill.release.Replies.Correction;
import dev.waybill.storage.StorageSettings;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** This build takes over a database that the release wrote, with orders in every state and work in flight. */
class StoredDataTest {
    private static final Release RELEASE = Release.DC92A11;

    /** Released results that were wrong: an order that a supplier rejected is still wanted. */
    private static final List<Correction> CORRECTIONS = List.of(
            new Correction("rejected-open", "/status", "exception"),
            new Correction("one-of-two-lines-rejected", "/status", "exception"));

    @AutoClose
    final Installation site = new Installation();

    final Rig rig = site.rig;
    List<RecordedOrder> orders;
    PartnerState partners;
    List<String> poNumbers;

    @ParameterizedTest
    @EnumSource
    void ordersLookTheSameAndEachUnitShipsOnce(Storage storage) throws Exception {
        orders = RELEASE.readJsonLines("orders.jsonl").stream()
                .map(order -> Json.MAPPER.treeToValue(order, RecordedOrder.class))
                .toList();
        partners = Json.read(RELEASE.read("partners.json"), PartnerState.class);
        StorageSettings database = storage.settings(site.dataDir());
        Rows.load(RELEASE.readJsonLines("rows.jsonl"), database);
        partners.restore(site);
        int replayed = rig.shipBob.calls().size();

        site.start(RELEASE, Rows.overlay(database));
        assertNothingHasChanged("after the upgrade", replayed);

        repeatOldNews();
        assertNothingHasChanged("after old news", replayed);

        JsonNode audit = rig.audit();
        assertThat(audit.path("differences")).isEmpty();
        assertThat(Reports.part(audit, "audit").path("followedUp").asInt()).isZero();
        site.settle();
        assertNothingHasChanged("after an audit", replayed);

        finishEveryOrder();
    }

    private void repeatOldNews() {
        site.pollShipBob();
        for (RecordedOrder order : orders) {
            if (order.isConnected()) {
                int calls = site.shop(order.store()).calls(order.id()).size();
                site.announce(order.store(), order.id());
                soon().until(() -> site.shop(order.store()).calls(order.id()).size() > calls);
            } else {
                assertThat(rig.api
                                .put(order.ref().path(), Json.write(order.sent()))
                                .status())
                        .as(order.name())
                        .isEqualTo(200);
            }
        }
    }

    private void assertNothingHasChanged(String when, int replayedCalls) throws IOException {
        site.settle();
        JsonNode released = Replies.corrected(Json.MAPPER.readTree(RELEASE.read("replies.json")), CORRECTIONS);
        Map<String, JsonNode> now = site.replies(orders);
        assertThat(released.propertyStream()
                        .flatMap(reply ->
                                Replies.differences(reply.getKey(), reply.getValue(), now.get(reply.getKey()))))
                .as("Replies %s", when)
                .isEmpty();
        List<String> numbers = now.values().stream()
                .flatMap(reply -> Rig.texts(reply.path("fulfilments"), "poNumber").stream())
                .toList();
        poNumbers = requireNonNullElse(poNumbers, numbers);
        assertThat(numbers)
                .as("PO numbers %s", when)
                .isNotEmpty()
                .doesNotHaveDuplicates()
                .allMatch(number -> PoNumber.parse(number).isPresent())
                .isEqualTo(poNumbers);
        assertThat(rig.store.attempts()).as("Events %s", when).isEmpty();
        assertThat(site.woo.calls(""))
                .as("WooCommerce %s", when)
                .allMatch(call -> call.line().startsWith("GET "));
        assertThat(site.shopify.calls("graphql.json"))
                .as("Shopify %s", when)
                .map(call ->
                        Json.MAPPER.readTree(call.body()).path("operationName").asString())
                .isSubsetOf("Changed", "One", "MoreLines");
        assertThat(rig.shipBob.calls().stream().skip(replayedCalls))
                .as("ShipBob %s", when)
                .allMatch(call -> call.method().equals("GET"));
        assertThat(rig.supplier.deliveries()).as("The supplier %s", when).isEmpty();
    }

    private void finishEveryOrder() throws IOException {
        Map<String, Ending> endings = Ending.of(RELEASE);
        assertThat(orders).map(RecordedOrder::name).containsExactlyInAnyOrderElementsOf(endings.keySet());
        Finisher finisher = new Finisher(site, partners);

        orders.forEach(
                order -> finisher.actAsStaff(order, endings.get(order.name()).staff()));
        finisher.letTimePass();
        finisher.shipFromShipBob();
        orders.forEach(finisher::shipFromSupplier);
        site.settle();

        assertSoftly(all -> {
            for (RecordedOrder order : orders) {
                all.assertThat(finisher.outcome(order))
                        .as("%s, shown as %s", order.name(), rig.view(order.ref()))
                        .isEqualTo(endings.get(order.name()).outcome());
                List<Integer> sequence = finisher.heard(order).stream()
                        .map(event -> event.at("/data/sequence").intValue())
                        .toList();
                all.assertThat(sequence)
                        .as("Events of %s", order.name())
                        .isEqualTo(IntStream.rangeClosed(1, sequence.size())
                                .boxed()
                                .toList());
            }
            all.assertThat(Rig.texts(rig.api.get("/dead-letters").json().path("items"), "orderId"))
                    .as("Shipped though cancelled, which only staff can close")
                    .containsExactly("cancel-refused-open");
        });
    }
}
