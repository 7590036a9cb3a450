package dev.waybill.provider.supplier.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.outbox.Failure;
import java.io.IOException;
import java.security.GeneralSecurityException;
import javax.net.ssl.SSLException;
import org.apache.commons.net.ftp.FTP;
import org.apache.commons.net.ftp.FTPClient;
import org.apache.commons.net.ftp.FTPReply;
import org.apache.commons.net.ftp.FTPSClient;
import org.apache.commons.net.util.TrustManagerUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One login: passive, binary, and never falling back from TLS to clear text. */
final class FtpConnection {
    private static final Logger log = LoggerFactory.getLogger(FtpConnection.class);

    final FTPClient client;
    private final FtpSettings settings;

    FtpConnection(FtpSettings settings) {
        this.settings = settings;
        client = settings.security() == FtpSettings.Security.PLAIN ? new FTPClient() : secured(settings);
        client.setControlEncoding(settings.nameCharset().name());
        client.setConnectTimeout((int) settings.timeout().toMillis());
        client.setDefaultTimeout((int) settings.timeout().toMillis());
        client.setDataTimeout(settings.timeout());
    }

    private static FTPClient secured(FtpSettings settings) {
        try {
            FTPSClient client = new FTPSClient(false);
            client.setTrustManager(TrustManagerUtils.getDefaultTrustManager(settings.trusted()));
            client.setEndpointCheckingEnabled(true);
            return client;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Servers drop idle connections, so one that is used again is tried first. */
    void open() throws IOException {
        if (isAlive()) {
            return;
        }
        cut();
        try {
            client.connect(settings.host(), settings.port());
        } catch (SSLException e) {
            throw Failure.of(
                    Failure.Kind.CREDENTIALS,
                    "Cannot set up TLS with %s: %s. Give its certificate in ftp.certificate or, if it has no TLS, set ftp.security: plain"
                            .formatted(settings.address(), e.getMessage()));
        }
        if (!client.login(settings.username(), settings.password().reveal())) {
            throw Failure.of(
                    FTPReply.isNegativePermanent(client.getReplyCode())
                            ? Failure.Kind.CREDENTIALS
                            : Failure.Kind.TRANSIENT,
                    "Cannot log in to " + settings.address() + " as " + settings.username() + ": it answered "
                            + client.getReplyCode());
        }
        if (client instanceof FTPSClient tls) {
            tls.execPBSZ(0);
            tls.execPROT("P");
        }
        if (settings.nameCharset().equals(UTF_8)) {
            client.sendCommand("OPTS", "UTF8 ON");
        }
        client.enterLocalPassiveMode();
        client.setFileType(FTP.BINARY_FILE_TYPE);
    }

    private boolean isAlive() {
        try {
            return client.isConnected() && client.sendNoOp();
        } catch (IOException dropped) {
            return false;
        }
    }

    void cut() {
        try {
            client.disconnect();
        } catch (IOException e) {
            log.debug("Closing the connection to {} failed", settings.address(), e);
        }
    }
}
