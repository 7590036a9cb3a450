package dev.waybill.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.jcraft.jsch.ChannelSftp;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.Session;
import com.jcraft.jsch.SftpException;
import dev.waybill.sandbox.SupplierSandbox.Delivery;
import dev.waybill.sandbox.SupplierSandbox.Fault;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(30)
class SupplierSandboxTest {
    private static final String CSV = "sku,quantity\nMUG,2\n";

    private final JSch jsch = new JSch();
    private SupplierSandbox supplier;

    @BeforeEach
    void start(@TempDir Path root) {
        supplier = SupplierSandbox.start(root);
    }

    @AfterEach
    void stop() {
        supplier.close();
    }

    @Test
    void aFileIsDeliveredWhenItGetsItsFinalName() throws Exception {
        ChannelSftp sftp = connect();
        assertThat(sftp.pwd()).isEqualTo("/home/shop");
        upload(sftp, "a.part");
        assertThat(supplier.deliveries()).isEmpty();
        sftp.rename("a.part", "a.csv");
        upload(sftp, "/b.csv");
        sftp.get("a.csv", new ByteArrayOutputStream());

        assertThat(supplier.deliveries()).extracting(Delivery::path).containsExactly("/home/shop/a.csv", "/b.csv");
        assertThat(supplier.deliveries()).extracting(Delivery::text).containsOnly(CSV);
    }

    @Test
    void eitherHostKeyCanBeNegotiated() throws Exception {
        assertThat(fingerprint("ecdsa-sha2-nistp256")).isEqualTo(supplier.hostKey());
        assertThat(fingerprint("rsa-sha2-512")).isEqualTo(supplier.rsaHostKey());
    }

    @Test
    void aLoginNeedsTheCurrentPasswordOrAnAuthorizedKey() throws Exception {
        com.jcraft.jsch.KeyPair key = com.jcraft.jsch.KeyPair.genKeyPair(jsch, com.jcraft.jsch.KeyPair.ECDSA, 256);
        ByteArrayOutputStream privateKey = new ByteArrayOutputStream();
        key.writePrivateKey(privateKey);
        jsch.addIdentity("shop", privateKey.toByteArray(), null, null);
        supplier.acceptPassword("rotated");
        assertThatThrownBy(this::connect).isInstanceOf(JSchException.class);

        supplier.authorize(new PublicKeyEntry(key.getKeyTypeString(), key.getPublicKeyBlob())
                .resolvePublicKey(null, Map.of(), null));
        Session session = connect().getSession();
        assertThat(supplier.logins()).isEqualTo(1);

        supplier.disconnectAll();
        await().until(() -> !session.isConnected());
    }

    @Test
    void aCutUploadLeavesPartOfTheFile() throws Exception {
        supplier.failNext(Fault.CUT_UPLOAD);
        ChannelSftp sftp = connect();

        assertConnectionLost(sftp, () -> upload(sftp, "a.csv"));
        assertThat(supplier.home().resolve("a.csv")).hasContent(CSV.substring(0, CSV.length() / 2));
        assertThat(supplier.deliveries()).isEmpty();
    }

    @Test
    void aStalledUploadHoldsOnlyItsOwnConnection() throws Exception {
        supplier.failNext(Fault.STALL_UPLOAD);
        ChannelSftp sftp = connect();
        CompletableFuture<Void> stalled = CompletableFuture.runAsync(
                () -> assertThatThrownBy(() -> upload(sftp, "a.csv")).isInstanceOf(SftpException.class));
        await().until(() -> supplier.home().resolve("a.csv").toFile().length() > 0);

        upload(connect(), "b.csv");
        assertThat(stalled).isNotDone();
        assertThat(supplier.deliveries()).extracting(Delivery::path).containsExactly("/home/shop/b.csv");
        supplier.close();
        stalled.join();
    }

    @Test
    void aStalledConnectionIgnoresKeepAlives() throws Exception {
        supplier.failNext(Fault.STALL_UPLOAD);
        ChannelSftp sftp = connect();
        sftp.getSession().setServerAliveInterval(300);

        assertConnectionLost(sftp, () -> upload(sftp, "a.csv"));
        assertThat(supplier.home().resolve("a.csv")).isNotEmptyFile();
    }

    @Test
    void aDeniedUploadCreatesNothing() throws Exception {
        supplier.failNext(Fault.DENY_UPLOAD);
        ChannelSftp sftp = connect();

        assertDenied(() -> upload(sftp, "a.csv"));
        assertThat(supplier.home()).isEmptyDirectory();
    }

    @ParameterizedTest(name = "posix rename: {0}")
    @ValueSource(booleans = {true, false})
    void renameFaultsFireInOrder(boolean posix) throws Exception {
        if (!posix) {
            supplier.withoutPosixRename();
        }
        supplier.failNext(Fault.DENY_RENAME, Fault.CUT_BEFORE_RENAME, Fault.LOSE_RENAME_REPLY);
        ChannelSftp first = connect();
        assertThat(first.getExtension("posix-rename@openssh.com")).isEqualTo(posix ? "1" : null);
        upload(first, "a.part");

        assertDenied(() -> first.rename("a.part", "a.csv"));
        assertConnectionLost(first, () -> first.rename("a.part", "a.csv"));
        assertThat(supplier.home().resolve("a.part")).exists();
        assertThat(supplier.deliveries()).isEmpty();

        ChannelSftp second = connect();
        assertConnectionLost(second, () -> second.rename("a.part", "a.csv"));
        assertThat(supplier.home()).isEmptyDirectory();
        assertThat(supplier.deliveries()).extracting(Delivery::text).containsExactly(CSV);
    }

    private Session session() throws JSchException {
        Session session = jsch.getSession(SupplierSandbox.USERNAME, "127.0.0.1", supplier.port());
        session.setPassword(SupplierSandbox.PASSWORD.getBytes(UTF_8));
        session.setConfig("StrictHostKeyChecking", "no");
        return session;
    }

    private ChannelSftp connect() throws JSchException {
        Session session = session();
        session.connect();
        ChannelSftp sftp = (ChannelSftp) session.openChannel("sftp");
        sftp.connect();
        return sftp;
    }

    private String fingerprint(String algorithm) throws JSchException {
        Session session = session();
        session.setConfig("server_host_key", algorithm);
        session.connect();
        return session.getHostKey().getFingerPrint(jsch);
    }

    private static void upload(ChannelSftp sftp, String path) throws SftpException {
        sftp.put(new ByteArrayInputStream(CSV.getBytes(UTF_8)), path);
    }

    private static void assertDenied(ThrowingCallable operation) {
        assertThatThrownBy(operation).hasFieldOrPropertyWithValue("id", ChannelSftp.SSH_FX_PERMISSION_DENIED);
    }

    private static void assertConnectionLost(ChannelSftp sftp, ThrowingCallable operation) throws JSchException {
        Session session = sftp.getSession();
        assertThatThrownBy(operation).isInstanceOf(SftpException.class).hasCauseInstanceOf(IOException.class);
        await().until(() -> !session.isConnected());
    }
}
