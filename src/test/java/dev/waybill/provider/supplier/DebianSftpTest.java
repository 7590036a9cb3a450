package dev.waybill.provider.supplier;

import static dev.waybill.provider.supplier.MemoryDispatch.TEXT;
import static dev.waybill.provider.supplier.MemoryDispatch.deliver;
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
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("servers")
class DebianSftpTest {
    @AutoClose
    static final DebianServers servers = new DebianServers();

    private static final String OPENSSH = servers.openSsh("host", "");
    private static final String KEY = key("id");

    static {
        servers.shell("""
                ssh-keygen -q -t rsa -b 2048 -m PEM -N '' -f rsa && ssh-keygen -q -t ecdsa -N '' -f ecdsa
                ssh-keygen -q -t dsa -N '' -f dsa && cat rsa.pub ecdsa.pub >> authorized && echo 'open-sesame' > phrase
                ssh-keygen -q -t ed25519 -N '' -f stranger
                """);
    }

    private final String name = Text.newId();
    private final Path orders = servers.root.resolve("home/shop/" + name);

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            id;    cp $FROM $TO
            id;    cp $FROM $TO && ssh-keygen -p -a 2 -N $PHRASE -f $TO
            rsa;   cp $FROM $TO
            rsa;   cp $FROM $TO && ssh-keygen -p -m PEM -N $PHRASE -f $TO
            rsa;   openssl rsa -in $FROM -traditional -des3 -passout pass:$PHRASE -out $TO
            rsa;   openssl pkcs8 -topk8 -nocrypt -in $FROM -out $TO
            rsa;   openssl pkcs8 -topk8 -in $FROM -passout pass:$PHRASE -out $TO
            ecdsa; cp $FROM $TO && ssh-keygen -p -m PEM -N '' -f $TO
            rsa;   puttygen $FROM --ppk-param version=2 -o $TO
            rsa;   puttygen $FROM --ppk-param version=2 -P --new-passphrase phrase -o $TO # $PHRASE
            id;    puttygen $FROM --ppk-param version=3 -o $TO && sed -i 's/$/\\r/' $TO
            id;    puttygen $FROM --ppk-param version=3,passes=3 -P --new-passphrase phrase -o $TO # $PHRASE
            ecdsa; puttygen $FROM --ppk-param version=3,kdf=argon2i,passes=2,parallelism=2 -P --new-passphrase phrase -o $TO # $PHRASE
            """)
    void eachKeyFormatLogsIn(String from, String conversion) {
        servers.shell("FROM=%s TO=%s.key PHRASE=$(cat phrase)\n%s".formatted(from, name, conversion));
        String login = OPENSSH + key(name + ".key");

        if (conversion.contains("$PHRASE")) {
            assertFault(login, "is encrypted. Set sftp.passphrase");
            assertFault(login + ", passphrase: wrong", "sftp.passphrase does not open");
            login += ", passphrase: open-sesame";
        }
        assertDelivers(login);
    }

    @ParameterizedTest
    @CsvSource({
        "host, KexAlgorithms diffie-hellman-group1-sha1, key exchanges",
        "host, KexAlgorithms diffie-hellman-group14-sha1, key exchanges",
        "host, Ciphers aes128-cbc, ciphers",
        "host, Ciphers 3des-cbc, ciphers",
        "host, 'Ciphers aes128-ctr\nMACs hmac-md5', MACs",
        "rsa, HostKeyAlgorithms ssh-rsa, host key types",
        "dsa, HostKeyAlgorithms ssh-dss, host key types",
        "host, PubkeyAcceptedAlgorithms ssh-rsa, refused the key"
    })
    void anOldServerNeedsLegacyAlgorithms(String hostKey, String only, String cause) {
        String login = servers.openSsh(hostKey, only) + key("rsa");

        assertFault(login, cause, "sftp.legacy-algorithms: true");
        assertDelivers(login + ", legacy-algorithms: true");
    }

    /** ProFTPD's SFTP module, because OpenSSH checks a password only against the system's users. */
    @ParameterizedTest
    @CsvSource({"publickey+password", "password+publickey"})
    void aServerMayWantBothAKeyAndAPassword(String methods) {
        servers.shell("ssh-keygen -e -f id.pub > id.rfc4716");
        String server = servers.proFtpd("""
                LoadModule mod_sftp.c
                SFTPEngine on
                SFTPHostKey $FOLDER/rsa
                SFTPAuthorizedUserKeys file:$FOLDER/id.rfc4716
                SFTPAuthMethods\s""" + methods) + ", " + servers.pin("rsa");
        String password = ", password: '" + DebianServers.PASSWORD + "'";

        assertFault(server + KEY, "it wants a password. Set sftp.password");
        assertFault(server + password, "it wants a key. Set sftp.private-key");
        assertFault(server + KEY + ", password: wrong", "it refused the password");
        assertDelivers(server + KEY + password);
    }

    @Test
    void aFailedLoginNamesItsCause() {
        assertFault(OPENSSH + key("stranger"), "it refused the key", "sftp.private-key");
        assertFault(OPENSSH + key("id.pub"), "sftp.private-key is a public key");
        servers.shell("puttygen rsa -O private-sshcom -o sshcom");
        assertFault(OPENSSH + key("sshcom"), "sftp.private-key is in the ssh.com format");
        assertFault(servers.proFtpd("") + ", " + servers.pin("host") + KEY, "use ftp instead of sftp");
        assertFault(OPENSSH + key("tls.pem"), "sftp.private-key is not a private key");
        assertFault(
                servers.openSsh("host", "AuthenticationMethods publickey,password") + KEY,
                "it wants a password. Set sftp.password");
        assertFault(
                servers.openSsh("host", "Ciphers chacha20-poly1305@openssh.com") + KEY,
                "No setting adds any of them",
                "aes128-ctr");
        assertFault(OPENSSH + KEY + ", path: orders", "Permission denied", "starts with ~/");
    }

    @Test
    void foldersThatCannotBeListedCarryAnOrderAndItsTracking() throws IOException {
        servers.shell("install -d -o daemon -m 333 %s %<s/in %<s/out".formatted(orders));
        try (Rig rig = new Rig().start("""
                waybill:
                  providers:
                    acme:
                      sftp: {%s, password: null, path: ~/%s/in}
                      tracking: {path: ~/%<s/out, files: shipped.csv, settle: 50ms}
                """.formatted(OPENSSH + KEY, name))) {
            TestOrder order = rig.supply(TestOrder.pan());
            assertThat(orders.resolve("in")).isDirectoryContaining("glob:**/" + order.id + "-*.csv");

            Files.writeString(orders.resolve("out/shipped.csv"), "Order,Tracking\n" + order.id + ",AB1\n");
            rig.api.post("/providers/acme/poll", "");

            rig.awaitStatus(order, "shipped");
        }
    }

    @Test
    void aServerThatForbidsRenamesTakesADirectUpload() {
        String server =
                servers.openSsh("host", "ForceCommand internal-sftp -d /home/shop -P rename,posix-rename") + KEY;

        assertFault(server + ", path: ~/" + name, "Cannot rename", "direct-upload: true");
        assertThat(orders).isEmptyDirectory();
        assertDelivers(server + ", direct-upload: true");
    }

    @Test
    void aNameIsNeverAPattern() throws Refusal {
        DropZone zone = MemoryDispatch.zone("sftp", OPENSSH + KEY + ", path: ~/" + name);
        try (FileServer sftp = zone.server) {
            deliver(zone, "a.csv");
            servers.shell("touch " + orders + "/'*.csv'");

            sftp.delete(zone.folder + "/*.csv");
        }

        assertThat(orders.toFile().list()).containsExactly("a.csv");
    }

    private static String key(String file) {
        return ", private-key: " + servers.folder.resolve(file);
    }

    private void assertDelivers(String settings) {
        DropZone zone = MemoryDispatch.zone("sftp", settings + ", path: ~/" + name);
        try (FileServer unused = zone.server) {
            assertThat(deliver(zone, "a.csv")).isEqualTo("sftp:~/" + name + "/a.csv");
        }
        assertThat(orders.toFile().list()).containsExactly("a.csv");
        assertThat(orders.resolve("a.csv")).hasContent(TEXT);
    }

    private static void assertFault(String settings, String... words) {
        assertThatThrownBy(() -> MemoryDispatch.check("sftp", settings))
                .isInstanceOf(Failure.class)
                .hasMessageContainingAll(words);
    }
}
