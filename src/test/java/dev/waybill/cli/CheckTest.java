package dev.waybill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.config.ConfigFile;
import dev.waybill.provider.Providers;
import dev.waybill.sandbox.ShipBobSandbox;
import dev.waybill.sandbox.StoreSandbox;
import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.service.Service;
import dev.waybill.testing.Rig;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CheckTest {
    @AutoClose
    final Rig rig = new Rig();

    private final StringWriter output = new StringWriter();

    @Test
    void aGoodConfigurationPassesBesideARunningService() throws IOException {
        rig.start();

        assertThat(check(rig.configurationFile())).isZero();
        assertThat(output.toString())
                .contains(
                        "channel " + ShipBobSandbox.CHANNEL_ID,
                        "providers.acme: wrote, renamed and deleted a file in /orders",
                        "stores.shop")
                .doesNotContain("FAULT");
    }

    @Test
    void eachPartnersFaultIsShown() throws IOException {
        rig.shipBob.acceptToken("another");
        rig.supplier.acceptPassword("another");

        assertThat(check(rig.configurationFile())).isEqualTo(1);
        assertThat(output.toString())
                .contains("FAULT providers.shipbob: shipbob answered 401", "FAULT providers.acme: Cannot log in");
    }

    @Test
    void everyWrongKeyIsNamedAtOnceAndNoValueIsShown() throws IOException {
        int status = check(rig.configurationFile("""
                waybill:
                  retry: {delay: [5m]}
                  stores: {shop: {url: "http://shop.example/hook", secret: "s3cret!"}}
                  providers:
                    shipbob: {timeout: 30, token: "${NO_SUCH_VARIABLE}"}
                    acme: {sftp: {host-key: "MD5:00"}, file-name: "{=OrderNumber | shout}.csv"}
                    other: {type: shipbobb}
                  routing: [{provider: nobody}]
                """));

        assertThat(status).isEqualTo(2);
        assertThat(output.toString())
                .doesNotContain("s3cret", "Exception")
                .contains(
                        "waybill.retry.delay: unknown key; expected one of delays",
                        "waybill.stores.shop.url: expected an https URL",
                        "waybill.stores.shop.secret: expected whsec_",
                        "waybill.providers.shipbob.timeout: expected a duration",
                        "NO_SUCH_VARIABLE is not set",
                        "waybill.providers.acme.sftp.host-key: expected a fingerprint",
                        "waybill.providers.acme.file-name: at position 17, there is no filter 'shout'",
                        "waybill.providers.other.type: expected one of",
                        "waybill.routing[0].provider: expected one of acme, other, shipbob");
        assertThat(rig.sandbox.folder().resolve("data")).doesNotExist();
    }

    @Test
    void theExampleConfigurationHasOnlyKnownKeys() throws IOException {
        String example = Files.readString(Path.of("config/waybill.example.yaml"));
        Map<String, Object> variables = new HashMap<>();
        Pattern.compile("\\$\\{(\\w+)}")
                .matcher(example)
                .results()
                .forEach(name -> variables.put(name.group(1), StoreSandbox.SECRET));
        variables.putAll(Map.of("ACME_HOST_KEY", rig.supplier.hostKey(), "STAFF_KEY", "staff"));

        // A rehearsal calls no partner by itself.
        try (Service service = Service.rehearse(ConfigFile.of(example, variables), rig.clock, rig.sandbox.folder())) {
            assertThat(service.bean(Providers.class).byName()).containsKeys("shipbob-us", "acme");
        }
    }

    @Test
    void anUnpinnedServerShowsItsKeyAndCannotBeServed() throws IOException {
        assertThat(check(rig.configurationFile("waybill: {providers: {acme: {sftp: {host-key: null}}}}")))
                .isEqualTo(1);

        assertThat(output.toString()).contains("No host-key is pinned", rig.supplier.hostKey());
        assertThat(rig.supplier.logins()).isZero();
        assertThatThrownBy(rig::start).hasMessageContaining("waybill.providers.acme.sftp.host-key: is missing");
    }

    @Test
    void aServerThatRefusesRenamesAndSettingsThatShipBobLacksAreFoundOut() throws IOException {
        rig.supplier.failNext(SupplierSandbox.Fault.DENY_RENAME);
        rig.shipBob.account.withhold("inventory_read", "/inventory");

        assertThat(check(rig.configurationFile("""
                waybill: {providers: {shipbob: {shipping-methods: {a: 2-day, b: Overnight}, location-id: 30, stock-interval: 1h,
                  packaging-requirement-id: 2, packaging-material-type-id: 2}}}"""))).isEqualTo(1);
        assertThat(output.toString())
                .contains(
                        "lacks the scope inventory_read",
                        "method 'Overnight'",
                        "location-id is 30",
                        "packaging-material-type-id is 2, which is none of ShipBob's (1 Box)")
                .doesNotContain("'2-day'");
        assertThat(output.toString()).contains("Try staging-path or done-file");
        assertThat(rig.sandbox.dropZone()).isEmptyDirectory();
    }

    private int check(Path file) {
        PrintWriter out = new PrintWriter(output, true);
        return Main.commandLine().setOut(out).setErr(out).execute("check", "--config", file.toString());
    }
}
