package dev.waybill.provider.supplier;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.SupplierSandbox.Fault;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.stream.IntStream;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyPairResourceWriter;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

class SftpDeliveryTest {
    @AutoClose
    static final Rig rig = new Rig().start("waybill: {providers: {acme: {sftp: {timeout: 4s, path: orders/new}}}}");

    @ParameterizedTest
    @EnumSource(names = {"CUT_UPLOAD", "STALL_UPLOAD", "CUT_BEFORE_RENAME", "LOSE_RENAME_REPLY"})
    void theFileArrivesWholeAndOnceWhateverBreaks(Fault fault) {
        TestOrder order = TestOrder.pan();
        rig.supplier.failNext(fault);

        rig.put(order);

        JsonNode fulfilment = rig.awaitStatus(order, "submitted").at("/fulfilments/0");
        assertThat(rig.files(order)).singleElement().satisfies(file -> {
            assertThat(file.text()).endsWith("04101,US,\r\n");
            assertThat(file.path())
                    .isEqualTo("/orders/new/" + order.id + "-"
                            + fulfilment.path("id").asString() + ".csv");
            assertThat(fulfilment.path("providerReference").asString()).isEqualTo("sftp:" + file.path());
        });
        assertThat(rig.sandbox.dropZone().resolve("new")).isDirectoryNotContaining("glob:**.part");
    }

    @ParameterizedTest
    @EnumSource(names = {"DENY_UPLOAD", "DENY_RENAME"})
    void aDenialIsADeadLetterThatAReplayDelivers(Fault fault) {
        TestOrder order = TestOrder.pan();
        rig.supplier.failNext(fault);
        rig.put(order);

        JsonNode letter = rig.awaitDeadLetter(order);
        assertThat(letter.path("reason").asString()).containsIgnoringCase("denied");
        assertThat(rig.files(order)).isEmpty();
        rig.replay(letter);

        rig.awaitStatus(order, "submitted");
        assertThat(rig.files(order)).hasSize(1);
    }

    @Test
    void theConnectionStaysOpenAndIsRemadeWhenDropped() {
        deliver(rig);
        rig.supplier.disconnectAll();
        int logins = rig.supplier.logins();

        IntStream.range(0, 5).forEach(order -> deliver(rig));

        assertThat(rig.supplier.logins()).isEqualTo(logins + 1);
    }

    @Test
    void aWrongHostKeyShowsBothFingerprintsAndAnyOfTheServersKeysCanBePinned() {
        String wrong = "SHA256:" + "A".repeat(43);
        try (Rig own = new Rig().start(sftp("host-key: '" + wrong + "'"))) {
            TestOrder order = TestOrder.pan();
            own.put(order);

            soon().untilAsserted(() -> assertThat(
                            own.lane("providers.acme").path("fault").asString(""))
                    .contains(wrong, own.supplier.hostKey()));
            assertThat(own.supplier.logins()).isZero();

            own.start(sftp("host-key: '" + own.supplier.rsaHostKey() + "'"));
            own.awaitStatus(order, "submitted");
        }
    }

    @Test
    void aWrongPasswordPausesTheLaneAndAKeyLogsIn(@TempDir Path keys) throws Exception {
        KeyPair pair = KeyPairGenerator.getInstance("EC").generateKeyPair();
        try (OutputStream file = Files.newOutputStream(keys.resolve("acme"))) {
            OpenSSHKeyPairResourceWriter.INSTANCE.writePrivateKey(pair, "", null, file);
        }
        try (Rig own = new Rig().start(sftp("password: wrong-horse"))) {
            own.supplier.authorize(pair.getPublic());
            TestOrder order = TestOrder.pan();
            own.put(order);

            soon().untilAsserted(() -> assertThat(
                            own.lane("providers.acme").path("fault").asString(""))
                    .contains("Cannot log in")
                    .doesNotContain("wrong-horse"));

            own.start(sftp("password: null, private-key: '" + keys.resolve("acme") + "'"));
            own.awaitStatus(order, "submitted");
        }
    }

    private static void deliver(Rig to) {
        TestOrder order = TestOrder.pan();
        to.put(order);
        to.awaitStatus(order, "submitted");
    }

    private static String sftp(String settings) {
        return "waybill: {providers: {acme: {sftp: {" + settings + "}}}}";
    }
}
