package dev.waybill.provider.supplier.server;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.IOUtils;
import org.apache.commons.net.DefaultSocketFactory;

/**
 * The sockets of one FTP connection. Java offers a TLS session again only to the host and port that it came from, and asks
 * the socket for the port. Each of these names the control port, so a data connection resumes the login's session.
 */
final class FtpSockets extends DefaultSocketFactory {
    private final int controlPort;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private volatile boolean ended;
    private volatile boolean unreachablePassivePort;

    FtpSockets(int controlPort) {
        this.controlPort = controlPort;
    }

    @Override
    public Socket createSocket() throws IOException {
        sockets.removeIf(Socket::isClosed);
        boolean forData = !sockets.isEmpty();
        Socket socket = new Socket() {
            @Override
            public int getPort() {
                return controlPort;
            }

            @Override
            public void connect(SocketAddress server, int timeout) throws IOException {
                unreachablePassivePort = forData;
                // Without this, each small write of a handshake waits for the reply to the one before.
                setTcpNoDelay(true);
                super.connect(server, timeout);
                unreachablePassivePort = false;
            }
        };
        sockets.add(socket);
        if (ended) {
            socket.close();
        }
        return socket;
    }

    boolean missedAPassivePort() {
        return unreachablePassivePort;
    }

    /** For good, so that an operation that has missed its deadline cannot log in again and finish late. */
    void cut() {
        ended = true;
        closeAll();
    }

    /** Below TLS, whose own way of closing waits for a write that hangs. */
    void closeAll() {
        sockets.forEach(IOUtils::closeQuietly);
    }
}
