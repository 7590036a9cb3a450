package dev.waybill.provider.supplier;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.ftpserver.FtpServer;
import org.apache.ftpserver.FtpServerFactory;
import org.apache.ftpserver.ftplet.DefaultFtpReply;
import org.apache.ftpserver.ftplet.DefaultFtplet;
import org.apache.ftpserver.ftplet.FtpException;
import org.apache.ftpserver.ftplet.FtpRequest;
import org.apache.ftpserver.ftplet.FtpSession;
import org.apache.ftpserver.ftplet.FtpletResult;
import org.apache.ftpserver.listener.Listener;
import org.apache.ftpserver.listener.ListenerFactory;
import org.apache.ftpserver.ssl.SslConfigurationFactory;
import org.apache.ftpserver.usermanager.impl.BaseUser;
import org.apache.ftpserver.usermanager.impl.WritePermission;

/** A real FTP server on loopback, with or without explicit TLS. */
final class FtpSite implements AutoCloseable {
    final Path root;
    final Path certificate;
    final List<String> commands = new CopyOnWriteArrayList<>();

    /** The next rename is done, the supplier collects the file, and the connection drops with no reply. */
    final AtomicBoolean loseRenameReply = new AtomicBoolean();

    /** The connection drops at the next RNFR, and the supplier's housekeeping deletes the file that it names. */
    final AtomicBoolean sweepAtRename = new AtomicBoolean();

    /** Commands that are answered with 550. */
    final Set<String> denied = ConcurrentHashMap.newKeySet();

    private final FtpServer server;
    private final Listener listener;

    FtpSite(Path folder, boolean tls) throws Exception {
        root = Files.createDirectories(folder.resolve("root"));
        certificate = folder.resolve("server.pem");
        ListenerFactory listening = new ListenerFactory();
        listening.setServerAddress("127.0.0.1");
        listening.setPort(0);
        if (tls) {
            String keys = folder.resolve("keys.p12").toString();
            keytool(keys, "-genkeypair", "-keyalg", "EC", "-dname", "CN=supplier", "-ext", "san=ip:127.0.0.1");
            keytool(keys, "-exportcert", "-rfc", "-file", certificate.toString());
            SslConfigurationFactory ssl = new SslConfigurationFactory();
            ssl.setKeystoreFile(Path.of(keys).toFile());
            ssl.setKeystorePassword("secret");
            ssl.setSslProtocol("TLSv1.2");
            listening.setSslConfiguration(ssl.createSslConfiguration());
        }
        listener = listening.createListener();
        BaseUser user = new BaseUser();
        user.setName("shop");
        user.setPassword("a+b&c%d");
        user.setHomeDirectory(root.toString());
        user.setAuthorities(List.of(new WritePermission()));
        FtpServerFactory factory = new FtpServerFactory();
        factory.addListener("default", listener);
        factory.getUserManager().save(user);
        factory.setFtplets(new HashMap<>(Map.of("faults", new DefaultFtplet() {
            @Override
            public FtpletResult beforeCommand(FtpSession session, FtpRequest request) throws IOException, FtpException {
                commands.add(request.getCommand());
                if (denied.contains(request.getCommand())) {
                    session.write(new DefaultFtpReply(550, "Permission denied"));
                    return FtpletResult.SKIP;
                } else if (request.getCommand().equals("RNTO") && loseRenameReply.getAndSet(false)) {
                    Files.move(
                            root.resolve(
                                    session.getRenameFrom().getAbsolutePath().substring(1)),
                            root.resolve("collected.csv"));
                    return FtpletResult.DISCONNECT;
                } else if (request.getCommand().equals("RNFR") && sweepAtRename.getAndSet(false)) {
                    Files.delete(root.resolve(request.getArgument().substring(1)));
                    return FtpletResult.DISCONNECT;
                }
                return FtpletResult.DEFAULT;
            }
        })));
        server = factory.createServer();
        server.start();
    }

    String settings(String more) {
        return "waybill: {providers: {acme: {sftp: null, ftp: {%s, %s}}}}".formatted(login(), more);
    }

    String login() {
        return "host: 127.0.0.1, port: %d, username: shop, password: 'a+b&c%%d'".formatted(listener.getPort());
    }

    private static void keytool(String keys, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                keys,
                "-storepass",
                "secret"));
        command.addAll(List.of(arguments));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }

    @Override
    public void close() {
        server.stop();
    }
}
