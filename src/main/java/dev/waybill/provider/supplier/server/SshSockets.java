package dev.waybill.provider.supplier.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.jcraft.jsch.SocketFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.net.InetSocketAddress;
import java.net.Socket;

/** Notices an FTP server by its greeting, which JSch would pass over while it waits for SSH's. */
final class SshSockets implements SocketFactory {
    static final class NotSsh extends IOException {}

    private static final int REPLY_CODE_LENGTH = 4;

    private final int timeoutMillis;

    SshSockets(int timeoutMillis) {
        this.timeoutMillis = timeoutMillis;
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        Socket socket = new Socket();
        try {
            socket.connect(new InetSocketAddress(host, port), timeoutMillis);
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    /** It looks at the first read and no sooner, because some SSH servers let the client speak first. */
    @Override
    public InputStream getInputStream(Socket socket) throws IOException {
        return new PushbackInputStream(socket.getInputStream(), REPLY_CODE_LENGTH) {
            private boolean greeted;

            @Override
            public int read() throws IOException {
                if (!greeted) {
                    greeted = true;
                    byte[] start = readNBytes(REPLY_CODE_LENGTH);
                    if (new String(start, ISO_8859_1).matches("220[ -]")) {
                        throw new NotSsh();
                    }
                    unread(start);
                }
                return super.read();
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                greeted = true;
                return super.read(into, offset, length);
            }
        };
    }

    @Override
    public OutputStream getOutputStream(Socket socket) throws IOException {
        return socket.getOutputStream();
    }
}
