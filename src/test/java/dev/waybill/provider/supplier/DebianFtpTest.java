package dev.waybill.provider.supplier;

import static dev.waybill.provider.supplier.MemoryDispatch.TEXT;
import static dev.waybill.provider.supplier.MemoryDispatch.deliver;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.outbox.Failure;
import dev.waybill.provider.supplier.server.FileServer;
import dev.waybill.provider.supplier.server.FileServer.Refusal;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import dev.waybill.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both servers demand that each data connection resumes the TLS session of its login. */
@Tag("servers")
class DebianFtpTest {
    @AutoClose
    static final DebianServers servers = new DebianServers();

    private static final String PASSWORD = ", password: '" + DebianServers.PASSWORD + "'";
    private static final String LOGIN = PASSWORD + ", certificate: " + servers.folder.resolve("tls.pem");

    private final String name = Text.newId();
    private final String path = ", path: /home/shop/" + name;
    private final Path orders = servers.root.resolve("home/shop/" + name);

    /** Debian 12's vsftpd has no setting for the TLS version, so its OpenSSL is given one. */
    @ParameterizedTest
    @CsvSource({
        "vsftpd, TLSv1.3, explicit-tls, ''",
        "vsftpd, TLSv1.2, explicit-tls, ''",
        "vsftpd, TLSv1.3, implicit-tls, implicit_ssl=YES",
        "proftpd, TLSv1.3, explicit-tls, ''",
        "proftpd, TLSv1.2, explicit-tls, ''",
        "proftpd, TLSv1.2, explicit-tls, TLSSessionTickets on",
        "proftpd, TLSv1.3, implicit-tls, TLSOptions UseImplicitSSL"
    })
    void filesGoBothWaysAgainAndAgain(String program, String version, String security, String more) throws Refusal {
        String server = program.equals("vsftpd")
                ? servers.vsftpd(more, version)
                : servers.proFtpdWithTls("TLSProtocol " + version + "\n" + more);
        DropZone zone = MemoryDispatch.zone("ftp", server + LOGIN + path + ", security: " + security);
        byte[] large = new byte[1_000_000];
        new Random(1).nextBytes(large);

        try (FileServer ftp = zone.server) {
            for (String file : List.of("a.csv", "b.csv", "c.csv")) {
                deliver(zone, file);
                assertThat(orders.resolve(file)).hasContent(TEXT);
                assertThat(ftp.download(FileServer.in(zone.folder, file), 1000)).isEqualTo(TEXT.getBytes(UTF_8));
            }
            ftp.store(zone.folder + "/large", large, () -> {});
            ftp.store(zone.folder + "/empty", new byte[0], () -> {});

            assertThat(ftp.download(zone.folder + "/large", large.length + 1)).isEqualTo(large);
            assertThat(ftp.list(zone.folder))
                    .map(FileServer.Listed::name)
                    .containsExactlyInAnyOrder("a.csv", "b.csv", "c.csv", "large", "empty");
        }
    }

    @Test
    void anOrderAndItsTrackingTravelBelowTheLoginFolder() throws IOException {
        servers.shell("install -d -o daemon root/home/shop/back");
        try (Rig rig = new Rig()
                .start(
                        "waybill: {providers: {acme: {sftp: null, ftp: {%s, path: ~/%s}, tracking: {path: ~/back, settle: 50ms}}}}"
                                .formatted(servers.proFtpdWithTls("") + LOGIN, name))) {
            TestOrder order = rig.supply(TestOrder.pan());
            assertThat(orders).isDirectoryContaining("glob:**/" + order.id + "-*.csv");

            Files.writeString(orders.resolveSibling("back/out.csv"), "Order,Tracking\n" + order.id + ",AB1\n");
            rig.api.post("/providers/acme/poll", "");

            rig.awaitStatus(order, "shipped");
            Rig.soon().until(() -> Files.exists(orders.resolveSibling("back/archive/out.csv")));
        }
    }

    @ParameterizedTest
    @CsvSource({"vsftpd, dirlist_enable=NO, 755", "vsftpd, '', 333", "proftpd, '', 333"})
    void aFolderThatCannotBeListedTakesOrdersAndSurvivesACrash(String program, String more, String mode)
            throws Refusal {
        servers.shell("install -d -o daemon -m " + mode + " " + orders);
        DropZone zone = MemoryDispatch.zone(
                "ftp", (program.equals("vsftpd") ? servers.vsftpd(more) : servers.proFtpdWithTls(more)) + LOGIN + path);
        MemoryDispatch dispatch = new MemoryDispatch(zone, "a.csv");
        AtomicInteger commits = new AtomicInteger();
        dispatch.beforeCommit =
                () -> assertThat(commits.incrementAndGet()).as("Crash").isNotEqualTo(3);

        try (FileServer ftp = zone.server) {
            assertThatThrownBy(dispatch::attempt).hasMessageContaining("Crash");
            assertThat(ftp.list(zone.folder, List.of("a.csv", "b.csv")))
                    .map(FileServer.Listed::name)
                    .containsExactly("a.csv");
            servers.shell("rm " + orders + "/a.csv");
            dispatch.attempt();
        }

        assertThat(dispatch.providerReference).isEqualTo("ftp:" + zone.folder + "/a.csv");
        assertThat(orders).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({
        "vsftpd, 'dirlist_enable=NO\ncmds_denied=SIZE,MDTM', ''",
        "vsftpd, 'dirlist_enable=NO\ncmds_denied=SIZE,MDTM', ', done-file: .done'",
        "proftpd, '<Limit LIST NLST MLSD MLST SIZE MDTM>\nDenyAll\n</Limit>', ''",
        "proftpd, '<Limit LIST NLST MLSD MLST SIZE MDTM>\nDenyAll\n</Limit>', ', direct-upload: true'"
    })
    void aServerThatHidesItsFilesIsNotSentANameTwice(String program, String hiding, String manner) {
        String server = program.equals("vsftpd") ? servers.vsftpd(hiding) : servers.proFtpdWithTls(hiding);
        DropZone zone = MemoryDispatch.zone("ftp", server + LOGIN + path + manner);
        MemoryDispatch second = new MemoryDispatch(zone, "a.csv");
        second.sharesItsName = true;

        try (FileServer unused = zone.server) {
            deliver(zone, "a.csv");
            assertThatThrownBy(second::attempt).hasMessageContaining("in file-name");
        }

        assertThat(second.inDoubt()).isFalse();
        assertThat(orders).isDirectoryNotContaining("glob:**.part");
    }

    @Test
    void aFolderThatCannotBeListedStillShowsThatANameIsFree() {
        DropZone zone = MemoryDispatch.zone("ftp", servers.vsftpd("dirlist_enable=NO") + LOGIN + path);
        MemoryDispatch second = new MemoryDispatch(zone, "a.csv");
        second.sharesItsName = true;

        try (FileServer unused = zone.server) {
            second.attempt();
        }

        assertThat(orders.toFile().list()).containsExactly("a.csv");
    }

    /** The address that the reply names is another of this machine's, where the server does not listen. */
    @Test
    void theAddressInAPassiveReplyIsPassedOver() {
        deliver(MemoryDispatch.zone("ftp", servers.vsftpd("pasv_address=127.0.0.2") + LOGIN + path), "a.csv");

        assertThat(orders.resolve("a.csv")).hasContent(TEXT);
    }

    @Test
    void aServerThatForbidsRenamesTakesADirectUpload() {
        String server = servers.vsftpd("cmds_denied=RNFR,RNTO") + LOGIN + path;

        assertThatThrownBy(() -> check(server)).hasMessageContainingAll("Cannot rename", "direct-upload: true");
        assertThat(check(server + ", direct-upload: true")).endsWith("the server does not allow renames");
        assertThatThrownBy(() -> deliver(MemoryDispatch.zone("ftp", server), "a.csv"))
                .hasMessageContaining("direct-upload: true");
        assertThat(orders).isEmptyDirectory();

        deliver(MemoryDispatch.zone("ftp", server + ", direct-upload: true"), "a.csv");
        assertThat(orders.resolve("a.csv")).hasContent(TEXT);
    }

    @Test
    void aFailedLoginNamesTheSettingToChange() {
        String explicit = servers.vsftpd("");
        String implicit = servers.vsftpd("implicit_ssl=YES");

        assertFault(explicit + PASSWORD, "not trusted", "ftp.certificate");
        assertFault(explicit.replace("127.0.0.1", "localhost") + LOGIN, "Set ftp.host");
        assertFault(explicit + LOGIN.replace("a+b", "wrong"), "530", "ftp.password");
        assertFault(explicit + LOGIN + ", security: plain", "Set ftp.security: explicit-tls");
        assertFault(servers.proFtpdWithTls("") + LOGIN + ", security: plain", "Set ftp.security: explicit-tls");
        assertFault(explicit + LOGIN + ", security: implicit-tls", "set ftp.security: explicit-tls");
        assertFault(implicit + LOGIN + ", timeout: 500ms", "set ftp.security: implicit-tls");
        assertFault(servers.vsftpd("anon_root=/nonexistent") + LOGIN, "hung up", "folder is missing");
        assertFault(servers.openSsh("host", "") + LOGIN, "use sftp instead");
        assertFault(explicit + LOGIN + ", path: /orders", "cannot be made", "starts with ~/");
    }

    @Test
    void aFolderThatTakesNoFilesIsPutDownToPermissions() {
        String server = servers.vsftpd("") + LOGIN + path;
        servers.shell("install -d -m 755 " + orders);

        assertFault(server, "553", "permission to write in that folder");
        assertThatThrownBy(() -> check(server + "/new"))
                .hasMessageContaining("permission to make it")
                .hasMessageNotContaining("direct-upload");
    }

    private static void assertFault(String settings, String... words) {
        assertThatThrownBy(() -> check(settings))
                .isInstanceOf(Failure.class)
                .hasMessageContainingAll(words)
                .hasMessageNotContaining("&c%d");
    }

    private static String check(String settings) {
        return MemoryDispatch.check("ftp", settings);
    }
}
