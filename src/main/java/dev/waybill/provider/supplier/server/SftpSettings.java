package dev.waybill.provider.supplier.server;

import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * @param hostKeys SHA-256 fingerprints; there are two while a supplier changes its key
 * @param timeout the deadline for one whole operation, connecting included
 * @param legacyAlgorithms also offer the {@link LegacyAlgorithms}
 */
record SftpSettings(
        String host,
        int port,
        String username,
        @Nullable Secret password,
        @Nullable Path privateKey,
        @Nullable Secret passphrase,
        List<String> hostKeys,
        Duration timeout,
        boolean legacyAlgorithms) {
    private static final Format<String> FINGERPRINT = Format.matching(
                    "SHA256:[A-Za-z0-9+/]{43}=?",
                    "a fingerprint as `ssh-keyscan HOST | ssh-keygen -lf -` prints it: SHA256:...")
            .map(text -> text.replace("=", ""));

    static SftpSettings read(Section sftp) {
        SftpSettings settings = new SftpSettings(
                sftp.required("host", Format.HOST),
                sftp.optional("port", Format.number(1, 65535), 22),
                sftp.required("username", Format.TEXT),
                sftp.optional("password", Format.SECRET),
                sftp.optional("private-key", Format.PATH),
                sftp.optional("passphrase", Format.SECRET),
                sftp.list("host-key", FINGERPRINT),
                sftp.optional("timeout", Format.DURATION, Duration.ofSeconds(30)),
                sftp.optional("legacy-algorithms", Format.FLAG, false));

        if (settings.privateKey == null && settings.password == null) {
            sftp.fault("password", "is missing; give a password or a private-key");
        } else if (settings.privateKey != null && !Files.isReadable(settings.privateKey)) {
            sftp.fault(
                    "private-key",
                    Files.notExists(settings.privateKey)
                            ? "there is no file "
                                    + settings.privateKey.toAbsolutePath().normalize()
                            : "cannot read " + settings.privateKey);
        }
        return settings;
    }

    String address() {
        return host + ":" + port;
    }
}
