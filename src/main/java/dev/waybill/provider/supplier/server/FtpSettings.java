package dev.waybill.provider.supplier.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * @param trusted the server's own certificate or its issuer's; null for Java's trusted authorities
 * @param timeout the deadline for one whole operation, connecting included
 */
record FtpSettings(
        String host,
        int port,
        String username,
        Secret password,
        Security security,
        @Nullable KeyStore trusted,
        Charset nameCharset,
        Duration timeout) {
    enum Security {
        EXPLICIT_TLS,
        IMPLICIT_TLS,
        PLAIN
    }

    static FtpSettings read(Section ftp) {
        Path certificate = ftp.optional("certificate", Format.PATH);
        Security security = ftp.optional("security", Format.oneOf(Security.class), Security.EXPLICIT_TLS);
        return new FtpSettings(
                ftp.required("host", Format.HOST),
                ftp.optional("port", Format.number(1, 65535), security == Security.IMPLICIT_TLS ? 990 : 21),
                ftp.required("username", Format.TEXT),
                ftp.required("password", Format.SECRET),
                security,
                certificate == null ? null : trust(certificate, ftp),
                ftp.optional("name-charset", Format.CHARSET, UTF_8),
                ftp.optional("timeout", Format.DURATION, Duration.ofSeconds(30)));
    }

    private static @Nullable KeyStore trust(Path file, Section ftp) {
        try (InputStream pem = Files.newInputStream(file)) {
            KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
            trusted.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                trusted.setCertificateEntry("trusted-" + trusted.size(), certificate);
            }
            return trusted;
        } catch (IOException | GeneralSecurityException e) {
            ftp.fault("certificate", "cannot read a PEM certificate from " + file);
            return null;
        }
    }

    String address() {
        return host + ":" + port;
    }
}
