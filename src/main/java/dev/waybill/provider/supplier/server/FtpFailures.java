package dev.waybill.provider.supplier.server;

import dev.waybill.outbox.Failure;
import dev.waybill.text.Text;
import java.io.IOException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.apache.commons.net.ftp.FTPReply;
import org.springframework.core.NestedExceptionUtils;

/** Says why an FTP login failed, and which setting to change. */
final class FtpFailures {
    private FtpFailures() {}

    static Failure ofLogin(FtpSettings settings, int code, String reply) {
        String said = Text.oneLine(reply.replace(settings.password().reveal(), "..."), 200)
                .replaceFirst("\\.$", "");
        String what =
                "Cannot log in to %s as %s: it answered %s".formatted(settings.address(), settings.username(), said);
        if (!FTPReply.isNegativePermanent(code)) {
            return Failure.of(Failure.Kind.TRANSIENT, what);
        } else if (settings.security() == FtpSettings.Security.PLAIN
                && said.matches("(?i).*(encrypt|ssl|tls|secur).*")) {
            return credentials(what, "Set ftp.security: explicit-tls");
        }
        return credentials(what, "Check ftp.username and ftp.password");
    }

    static Failure ofTls(FtpSettings settings, SSLException thrown) {
        String detail = Text.oneLine(
                        String.valueOf(NestedExceptionUtils.getMostSpecificCause(thrown)
                                .getMessage()),
                        200)
                .replaceFirst("\\.$", "");
        return credentials(
                "Cannot set up TLS with " + settings.address() + ": " + detail, adviceOnTls(settings, thrown, detail));
    }

    /** vsftpd gives its reason in clear text, which cannot be read inside TLS. */
    static Failure ofHangUp(FtpSettings settings, int lastCode, IOException thrown) {
        return Failure.of(
                Failure.Kind.TRANSIENT,
                settings.address() + " hung up during the login: " + thrown.getMessage()
                        + (lastCode == FTPReply.NEED_PASSWORD
                                ? " If that lasts, ask the supplier whether the account's folder is missing, or is a chroot that it can write to"
                                : ""));
    }

    static Failure ofAnotherProtocol(FtpSettings settings, IOException thrown) {
        return credentials(
                settings.address() + " does not speak FTP",
                String.valueOf(thrown.getMessage()).contains("SSH-")
                        ? "It is an SSH server, so use sftp instead of ftp"
                        : "Check ftp.port and ftp.security");
    }

    private static String adviceOnTls(FtpSettings settings, SSLException thrown, String detail) {
        if (causedBy(thrown, CertificateExpiredException.class)
                || causedBy(thrown, CertificateNotYetValidException.class)) {
            return "Its certificate is out of date. Ask the supplier to renew it, or give it in ftp.certificate";
        } else if (detail.matches("No (subject alternative|name matching).*")) {
            return "Set ftp.host to a name that its certificate has";
        } else if (causedBy(thrown, CertificateException.class)) {
            return "Its certificate is not trusted. Give it, or its issuer's, in ftp.certificate";
        } else if (detail.matches("\\d{3}\\b.*")) {
            return "If it has no TLS, set ftp.security: plain";
        } else if (settings.security() == FtpSettings.Security.IMPLICIT_TLS
                && detail.matches("(?i).*(unrecognized|plaintext).*")) {
            return "That port starts without TLS, so set ftp.security: explicit-tls or change ftp.port";
        }
        return "The server must offer TLS 1.2 or 1.3 with a current cipher, and must not ask for a client certificate";
    }

    private static boolean causedBy(Throwable thrown, Class<?> type) {
        return Stream.iterate(thrown, cause -> cause != null, Throwable::getCause)
                .anyMatch(type::isInstance);
    }

    private static Failure credentials(String what, String advice) {
        return Failure.of(Failure.Kind.CREDENTIALS, what + ". " + advice);
    }
}
