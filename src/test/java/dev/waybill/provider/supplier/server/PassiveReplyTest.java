package dev.waybill.provider.supplier.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.config.ConfigFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.net.DefaultSocketFactory;
import org.apache.commons.net.ftp.FTPClient;
import org.junit.jupiter.api.Test;

class PassiveReplyTest {
    /** The data socket only notes where it would connect, so nothing is aimed at the address even if the test fails. */
    @Test
    void dataGoesToTheAddressOfTheLoginWhateverTheReplyNames() throws IOException {
        List<SocketAddress> aimedAt = new ArrayList<>();
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CompletableFuture<Void> talk = CompletableFuture.runAsync(() -> answerAsIfBehindNat(server));
            FtpConnection connection = new FtpConnection(FtpSettings.read(ConfigFile.of(
                            "waybill: {host: 127.0.0.1, port: %d, username: shop, password: secret, security: plain}"
                                    .formatted(server.getLocalPort()),
                            Map.of())
                    .waybill()));
            FTPClient ftp = connection.open();
            ftp.setSocketFactory(new DefaultSocketFactory() {
                @Override
                public Socket createSocket() {
                    return new Socket() {
                        @Override
                        public void connect(SocketAddress address, int timeout) throws IOException {
                            aimedAt.add(address);
                            throw new IOException("Not connected");
                        }
                    };
                }
            });

            assertThatThrownBy(ftp::listNames).hasMessage("Not connected");
            connection.cut();
            talk.join();
        }

        assertThat(aimedAt).containsExactly(new InetSocketAddress(InetAddress.getLoopbackAddress(), 40_000));
    }

    private static void answerAsIfBehindNat(ServerSocket server) {
        try (Socket client = server.accept()) {
            PrintStream out = new PrintStream(client.getOutputStream(), true, StandardCharsets.UTF_8);
            out.print("220 Ready\r\n");
            new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8))
                    .lines()
                    .forEach(command -> out.print(
                            command.equals("PASV")
                                    ? "227 Entering Passive Mode (10,1,2,3,156,64)\r\n"
                                    : "200 Done\r\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
