package dev.waybill.provider.supplier.server;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Set;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import org.apache.commons.net.ftp.FTPSClient;
import org.apache.commons.net.util.SSLSocketUtils;
import org.apache.commons.net.util.TrustManagerUtils;
import org.jspecify.annotations.Nullable;

/** FTPS whose data connections resume the TLS session of their login, as vsftpd and ProFTPD demand. It serves one login. */
final class ResumingFtpsClient extends FTPSClient {
    private static final int GOODBYE_MILLIS = 2000;
    private static final String TLS_12_TICKETS = "jdk.tls.client.enableSessionTicketExtension";

    private final SSLContext context;
    private final String host;
    private final FtpSockets sockets;
    private @Nullable SSLSocket data;

    /** The sessions that were known just after the last TLS 1.3 data handshake; null before there is one. */
    private @Nullable Set<String> spent;

    private ResumingFtpsClient(FtpSettings settings, FtpSockets sockets, SSLContext context) {
        super(settings.security() == FtpSettings.Security.IMPLICIT_TLS, context);
        this.context = context;
        this.sockets = sockets;
        host = settings.host();
        setEndpointCheckingEnabled(true);
    }

    /** With a context of its own, or one login would be offered another's session. */
    static ResumingFtpsClient of(FtpSettings settings, FtpSockets sockets) {
        try {
            SSLContext context = newContext();
            context.init(null, new TrustManager[] {TrustManagerUtils.getDefaultTrustManager(settings.trusted())}, null);
            return new ResumingFtpsClient(settings, sockets, context);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /**
     * Java throws away vsftpd's TLS 1.2 ticket for its long life, and then has nothing to resume with. If no ticket is
     * asked for, the session gets an id instead. The only switch is a property that a context reads as it is made.
     */
    private static synchronized SSLContext newContext() throws GeneralSecurityException {
        String before = System.setProperty(TLS_12_TICKETS, "false");
        try {
            return SSLContext.getInstance("TLS");
        } finally {
            if (before == null) {
                System.clearProperty(TLS_12_TICKETS);
            } else {
                System.setProperty(TLS_12_TICKETS, before);
            }
        }
    }

    void protectData() throws IOException {
        execPBSZ(0);
        execPROT("P");
        // That has just replaced it with one whose sockets start sessions of their own.
        setSocketFactory(sockets);
    }

    /** Java uses a TLS 1.3 ticket once, and ProFTPD sends no new one on a data connection. Only a new login gets another. */
    boolean canResume() {
        return spent == null || !spent.containsAll(sessions());
    }

    /** Reads what the server has sent, such as a ticket: closing with that unread resets the connection and can cut the file. */
    void endUpload() throws IOException {
        if (data != null) {
            data.shutdownOutput();
            try {
                data.setSoTimeout(GOODBYE_MILLIS);
                data.getInputStream().transferTo(OutputStream.nullOutputStream());
            } catch (IOException noGoodbye) {
                // The reply on the control connection says whether the file arrived.
            }
        }
    }

    @Override
    protected @Nullable Socket _openDataConnection_(String command, String argument) throws IOException {
        Socket plain = super._openDataConnection_(command, argument);
        if (plain == null) {
            return null;
        }
        SSLSocket secured = (SSLSocket) context.getSocketFactory().createSocket(plain, host, plain.getPort(), true);
        SSLSocketUtils.enableEndpointNameVerification(secured);
        secured.startHandshake();
        spent = secured.getSession().getProtocol().equals("TLSv1.3") ? sessions() : null;
        data = secured;
        return secured;
    }

    private Set<String> sessions() {
        return Collections.list(context.getClientSessionContext().getIds()).stream()
                .map(HexFormat.of()::formatHex)
                .collect(Collectors.toSet());
    }
}
