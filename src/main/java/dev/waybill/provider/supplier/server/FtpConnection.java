package dev.waybill.provider.supplier.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.waybill.outbox.Failure;
import java.io.IOException;
import java.io.OutputStream;
import javax.net.ssl.SSLException;
import org.apache.commons.net.MalformedServerReplyException;
import org.apache.commons.net.ftp.FTP;
import org.apache.commons.net.ftp.FTPClient;
import org.apache.commons.net.ftp.FTPConnectionClosedException;
import org.jspecify.annotations.Nullable;

/** One login at a time: passive, binary, and never falling back from TLS to clear text. */
final class FtpConnection {
    private final FtpSettings settings;
    private final FtpSockets sockets;
    private volatile @Nullable FTPClient client;
    private @Nullable String home;

    FtpConnection(FtpSettings settings) {
        this.settings = settings;
        sockets = new FtpSockets(settings.port());
    }

    /** Servers drop idle connections, so one that is used again is tried first. */
    FTPClient open() throws IOException {
        if (!isUsable()) {
            logOut();
            FTPClient ftp = newClient();
            client = ftp;
            logIn(ftp);
        }
        return client();
    }

    FTPClient client() {
        return requireNonNull(client);
    }

    /** The working folder changes with each listing, so no path is left relative to it. */
    String absolute(String path) {
        if (!path.startsWith(FileServer.HOME)) {
            return path;
        } else if (home == null) {
            throw Failure.refused(
                    settings.address() + " does not name its login folder, so a path cannot start with ~");
        }
        return FileServer.in(home, path.replaceFirst("^~/?", ""));
    }

    /** Whether the server confirms the file. */
    boolean endUpload(OutputStream file) throws IOException {
        if (client instanceof ResumingFtpsClient tls) {
            tls.endUpload();
        }
        file.close();
        return client().completePendingCommand();
    }

    /** What to look at when the last step got no answer; empty, or a sentence with its leading full stop. */
    String adviceOnSilence() {
        if (sockets.missedAPassivePort()) {
            return ". The login worked, but its passive port cannot be reached; a firewall must let those through";
        }
        FTPClient ftp = client;
        boolean ungreeted = ftp != null && ftp.isConnected() && ftp.getReplyCode() == 0;
        return ungreeted && settings.security() != FtpSettings.Security.IMPLICIT_TLS
                ? ". It sent no greeting; if that port expects TLS at once, set ftp.security: implicit-tls"
                : "";
    }

    /** Takes no lock, so it can end an operation that hangs. It cannot be opened again. */
    void cut() {
        sockets.cut();
    }

    private FTPClient newClient() {
        FTPClient ftp = settings.security() == FtpSettings.Security.PLAIN
                ? new FTPClient()
                : ResumingFtpsClient.of(settings, sockets);
        ftp.setSocketFactory(sockets);
        ftp.setControlEncoding(settings.nameCharset().name());
        // The deadline of the whole operation comes first, and says more.
        int patience = (int) Math.min(Integer.MAX_VALUE, settings.timeout().toMillis() * 2);
        ftp.setConnectTimeout(patience);
        ftp.setDefaultTimeout(patience);
        ftp.setDataTimeout(settings.timeout());
        // A server behind NAT names its private address. Data always goes to the address that took the login.
        ftp.setIpAddressFromPasvResponse(false);
        return ftp;
    }

    private void logIn(FTPClient ftp) throws IOException {
        try {
            ftp.connect(settings.host(), settings.port());
            if (!ftp.login(settings.username(), settings.password().reveal())) {
                throw FtpFailures.ofLogin(settings, ftp.getReplyCode(), ftp.getReplyString());
            } else if (ftp instanceof ResumingFtpsClient tls) {
                tls.protectData();
            }
        } catch (SSLException e) {
            throw FtpFailures.ofTls(settings, e);
        } catch (FTPConnectionClosedException e) {
            throw FtpFailures.ofHangUp(settings, ftp.getReplyCode(), e);
        } catch (MalformedServerReplyException e) {
            throw FtpFailures.ofAnotherProtocol(settings, e);
        }
        if (settings.nameCharset().equals(UTF_8)) {
            ftp.sendCommand("OPTS", "UTF8 ON");
        }
        home = ftp.printWorkingDirectory();
        ftp.enterLocalPassiveMode();
        ftp.setFileType(FTP.BINARY_FILE_TYPE);
    }

    private boolean isUsable() {
        try {
            return client != null
                    && !(client instanceof ResumingFtpsClient tls && !tls.canResume())
                    && client().sendNoOp();
        } catch (IOException dropped) {
            return false;
        }
    }

    /** A server that limits an account's logins must have ended this one before the next. */
    private void logOut() {
        try {
            if (client != null) {
                client().logout();
            }
        } catch (IOException dropped) {
            // It has ended already.
        }
        sockets.closeAll();
    }
}
