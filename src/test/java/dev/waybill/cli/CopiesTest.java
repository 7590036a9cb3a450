package dev.waybill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.config.ConfigFile;
import dev.waybill.json.Json;
import dev.waybill.sandbox.ApiClient;
import dev.waybill.service.Service;
import dev.waybill.testing.ConsoleSession;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.Terminal;
import dev.waybill.testing.TestOrder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** {@code init}, {@code backup} and {@code migrate}. */
class CopiesTest {
    @AutoClose
    final Rig rig = new Rig();

    @Test
    void theStarterIsPrivateValidAndNeverOverwritten() throws IOException {
        Path file = rig.sandbox.folder().resolve("starter.yaml");
        String password = Json.MAPPER
                .readTree(Terminal.run("init --json " + file).substring(2))
                .path("password")
                .asString();
        assertThat(Files.readString(file)).doesNotContain("NEW_", password);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(Terminal.run("init " + file)).startsWith("1 ");
        String yaml = Files.readString(file)
                .replace("8080", "0")
                .replace("./data", rig.sandbox.folder().resolve("own").toString());
        try (Service service = Service.start(ConfigFile.of(yaml, Map.of()), rig.clock)) {
            assertThat(new ConsoleSession(ApiClient.at(service.port(), "").base())
                            .logIn("admin", password)
                            .get("/partners")
                            .body())
                    .contains("in-house");
        }
    }

    @Test
    void anInstallationMovesToPostgreSqlAndComesBackFromItsBackup() throws IOException {
        rig.start().shipBob.refusePostcode("00000");
        TestOrder sent = rig.supply(TestOrder.pan());
        TestOrder refused = TestOrder.mugs().postcode("00000");
        rig.put(refused);
        JsonNode letter = rig.awaitDeadLetter(refused);
        JsonNode before = rig.awaitIdle(sent);
        String file = rig.api
                .get("/files/" + before.at("/fulfilments/0/id").asString())
                .text();
        Path folder = rig.sandbox.folder();
        assertThat(Terminal.run("backup --config " + rig.configurationFile() + " " + folder.resolve("live.db")))
                .startsWith("0 ");
        assertThat(Files.readString(folder.resolve("live.db"), StandardCharsets.ISO_8859_1))
                .contains("4 Mill Lane");

        String migrate = "migrate --config " + rig.configurationFile(Storage.POSTGRESQL.overlay());
        assertThat(Terminal.run(migrate)).startsWith("2 ").contains("another Waybill is running");
        rig.stop();
        assertThat(Terminal.run(migrate)).startsWith("0 Copied");
        assertThat(Terminal.run(migrate)).startsWith("2 ").contains("not empty");
        assertThat(rig.start().view(sent)).isEqualTo(before);
        rig.shipBob.acceptPostcode("00000");
        rig.replay(letter);
        rig.awaitStatus(refused, "submitted");

        Path restored = Files.createDirectory(folder.resolve("restored"));
        assertThat(Terminal.run("backup --config " + rig.configurationFile() + " " + restored.resolve("waybill.db")))
                .startsWith("0 ");
        rig.start("waybill: {database: null, data-dir: '" + restored + "'}");
        assertThat(rig.view(sent)).isEqualTo(before);
        assertThat(rig.api
                        .get("/files/" + before.at("/fulfilments/0/id").asString())
                        .text())
                .isEqualTo(file);
        rig.awaitStatus(refused, "submitted");
        rig.submit(TestOrder.mugs());
    }
}
