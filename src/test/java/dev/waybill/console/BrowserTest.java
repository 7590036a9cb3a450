package dev.waybill.console;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A morning in the console. It leaves a picture of each page in {@code target/screenshots}. */
@Tag("browser")
class BrowserTest {
    static final List<String> PAGES = List.of(
            "",
            "/orders",
            "/dead-letters",
            "/partners",
            "/partner?id=providers.acme",
            "/partner?id=connections.brutlers",
            "/catalogue",
            "/catalogue/mapping?sku=MUG",
            "/catalogue/stock?provider=acme",
            "/catalogue/import",
            "/routes");

    @AutoClose
    final Rig rig = new Rig()
            .start(
                    ConsoleTest.USERS,
                    "waybill: {public-url: 'https://waybill.example', connections: {brutlers: {preset: brutlers, base-url: 'http://127.0.0.1:1', client-id: c}}}");

    @AutoClose
    final Browser browser = new Browser(rig.api.base());

    @Test
    void staffFindAnOrderCorrectItsAddressAndClearTheRest(@TempDir Path folder) throws IOException {
        browser.open("").photograph("login");
        browser.type("username", "ada")
                .type("password", ConsoleTest.PASSWORD, Keys.ENTER)
                .sees("Nothing. All work is done");
        look("empty", PAGES);

        busyDay();
        rig.shipBob.refusePostcode("00000");
        List<TestOrder> refused = Stream.generate(() -> TestOrder.mugs().postcode("00000"))
                .limit(4)
                .toList();
        TestOrder wanted = refused.get(0)
                .and("ACME-PAN", 1)
                .with("/email", "ada@example.com")
                .with("/notes", "<img src=x onerror=alert(1)>");
        refused.forEach(rig::put);
        refused.forEach(rig::awaitDeadLetter);
        browser.open("/catalogue")
                .click("New mapping")
                .type("sku", "MUG")
                .type("channel/shop/sku", "mug-blue")
                .click("Save")
                .sees("Saved as version 1");
        browser.open("/catalogue/import")
                .type(
                        "file",
                        Files.writeString(
                                        folder.resolve("m.csv"),
                                        "canonical_sku,scope,source,id_type,value,Remark\nPAN,provider,acme,sku,A-PAN\nSET,component,PAN,quantity,2\nX,channel,nobody,sku,x\n")
                                .toString());
        browser.click("Dry run")
                .sees("nothing has changed", "Line 4: There is no channel", "Remark", "Ignored")
                .click("Import the file")
                .sees("3 rows, 1 refused, 2 changed");
        browser.open("/partner?id=providers.acme")
                .click("Test connection")
                .sees("It works")
                .type(
                        "file",
                        Files.writeString(folder.resolve("s.csv"), "SKU,Stock\nA-PAN,12\nA-WOK,lots\n")
                                .toString());
        browser.click("stock")
                .click("Preview")
                .sees("nothing has changed", "Line 3")
                .click("Import")
                .sees("s.csv: 2 rows");
        soon().until(() -> rig.api.get("/stock/PAN").json().path("available").asInt(0) == 12);
        browser.open("/partner?id=connections.brutlers").click("Connect").sees("Continue at the partner");
        look(
                "full",
                Stream.concat(PAGES.stream(), Stream.of("/order?store=shop&id=" + wanted.id))
                        .toList());

        browser.open("")
                .press("/", "#" + wanted.id, Keys.ENTER)
                .sees("Order " + wanted.id, "zip code is not deliverable", "<img src=x");
        browser.click("Correct the address").type("postalCode", "04101").photograph("correcting");
        browser.click("Save and send").sees("Address corrected by ada");
        rig.awaitStatus(wanted, "submitted");
        rig.shipBob.ship(rig.shipBob.orders(wanted.id).get(0).shipmentIds().get(0), "UPS", "1Z999AA10123456784");
        browser.open("/orders")
                .type("q", "1z999aa1012345")
                .press(Keys.ENTER)
                .sees(wanted.id, "partially shipped")
                .click(wanted.id)
                .sees("1Z999AA10123456784");
        browser.click("shipbob: POST").sees("reference_id").photograph("shipped");

        rig.shipBob.acceptPostcode("00000");
        browser.click("Dead letters").click("Replay all 3").sees("Replayed 3.");
        refused.subList(1, 4).forEach(order -> rig.awaitStatus(order, "submitted"));
        browser.open("/dead-letters")
                .click("Resolve")
                .type("note", "Asked for a new file", Keys.ENTER)
                .sees("Resolved dead letter");
        browser.click("Resolve")
                .choose("cancelled")
                .type("note", "Rang acme with the new postcode", Keys.ENTER)
                .sees("None.");
        assertThat(browser.complaints()).isEmpty();
    }

    void busyDay() {
        for (int orders : List.of(1, 2, 3, 5, 4, 6, 3, 2, 4)) {
            for (int n = 0; n < orders; n++) {
                long shipment = rig.submit(TestOrder.mugs()).shipmentIds().get(0);
                if (n % 4 != 3) {
                    rig.shipBob.ship(shipment, "UPS", "1Z" + shipment);
                }
                if (n % 3 == 1) {
                    rig.shipBob.deliver(shipment);
                }
            }
            rig.awaitQuiet("stores.shop");
            rig.clock.advance(Duration.ofHours(2));
        }
    }

    void look(String state, List<String> pages) throws IOException {
        for (int width : List.of(390, 1280)) {
            browser.resize(width, width == 390);
            for (String page : pages) {
                browser.open(page).sees("Log out").photograph(state + "-" + width + page.replaceAll("[^a-z]+", "-"));
                assertThat(browser.scrollsSideways())
                        .as("%s at %d pixels", page, width)
                        .isFalse();
            }
        }
    }
}
