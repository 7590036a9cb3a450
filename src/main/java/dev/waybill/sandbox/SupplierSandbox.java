package dev.waybill.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.waybill.event.Event;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.sshd.common.channel.RequestHandler;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.common.session.ConnectionService;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.common.session.SessionListener;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.server.ServerBuilder;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.sftp.SftpModuleProperties;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;

/** A supplier's SFTP server, with the ways an upload can go wrong. */
public final class SupplierSandbox implements AutoCloseable {
    public static final String USERNAME = "shop";
    /** Full of characters that break when pasted into a URI. */
    public static final String PASSWORD = "a+b&c%d";
    /** The login directory. It is not the root, so absolute and relative paths differ. */
    public static final String HOME = "/home/shop";

    // Shared by all instances, because it takes most of a second to generate.
    private static final KeyPair RSA_KEY = generate("RSA", 2048);

    /** What goes wrong with one upload or rename. */
    public enum Fault {
        /** Part of the bytes are written, then the connection is cut. */
        CUT_UPLOAD,
        /** Part of the bytes are written, then that connection answers nothing, not even keep-alives. */
        STALL_UPLOAD,
        /** The whole file is written and closed, then the connection is cut with no reply. */
        LOSE_UPLOAD_REPLY,
        /** The connection is cut and the rename is not done. */
        CUT_BEFORE_RENAME,
        /** The rename is done, the supplier collects the file at once, and the connection is cut with no reply. */
        LOSE_RENAME_REPLY,
        /** The rename is refused with "permission denied". */
        DENY_RENAME,
        /** Opening the file is refused with "permission denied". */
        DENY_UPLOAD
    }

    /** A CSV file at the moment it appeared under its final name. */
    public static final class Delivery {
        private final String path;
        private final byte[] content;

        Delivery(String path, byte[] content) {
            this.path = path;
            this.content = content;
        }

        /** The absolute path on the server, such as {@code /home/shop/orders/1001.csv}. */
        public String path() {
            return path;
        }

        public byte[] content() {
            return content.clone();
        }

        public String text() {
            return new String(content, UTF_8);
        }

        @Override
        public String toString() {
            return path + " (" + content.length + " bytes)";
        }
    }

    private final SshServer server = SshServer.setUpDefaultServer();
    private final SupplierFolder folder = new SupplierFolder();
    private final KeyPair ecdsaKey = generate("EC", 256);
    private final List<PublicKey> authorizedKeys = new CopyOnWriteArrayList<>();
    private final AtomicInteger logins = new AtomicInteger();
    private final Path root;
    private final Path home;
    private volatile String password = PASSWORD;

    private SupplierSandbox(Path root) throws IOException {
        this.root = root;
        Files.createDirectories(root.resolve("tracking"));
        home = Files.createDirectories(root.resolve(HOME.substring(1)));
        server.setHost("127.0.0.1");
        server.setKeyPairProvider(KeyPairProvider.wrap(ecdsaKey, RSA_KEY));
        // A stalled connection must stay open for as long as the client is willing to wait.
        CoreModuleProperties.IDLE_TIMEOUT.set(server, Duration.ZERO);
        configureLogin();
        configureSftp(root);
    }

    /** Serves {@code root} as {@code /}, creating the login directory in it. */
    public static SupplierSandbox start(Path root) {
        try {
            SupplierSandbox sandbox = new SupplierSandbox(root.toAbsolutePath());
            sandbox.server.start();
            return sandbox;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public int port() {
        return server.getPort();
    }

    /** Where the login directory is on the local disk. */
    public Path home() {
        return home;
    }

    /** Writes a file on the server, as the supplier would. Returns where it is on the local disk. */
    public Path leave(String path, String content) {
        try {
            Path file = root.resolve(path.substring(1));
            Files.createDirectories(requireNonNull(file.getParent()));
            return Files.writeString(file, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The ECDSA host key's fingerprint, as {@code SHA256:...}. */
    public String hostKey() {
        return KeyUtils.getFingerPrint(ecdsaKey.getPublic());
    }

    public String rsaHostKey() {
        return KeyUtils.getFingerPrint(RSA_KEY.getPublic());
    }

    /** Accepts this password and no other. */
    public void acceptPassword(String password) {
        this.password = password;
    }

    public void authorize(PublicKey key) {
        authorizedKeys.add(key);
    }

    /** Makes new connections use SFTP's plain rename, which refuses to replace a file. */
    public void withoutPosixRename() {
        SftpModuleProperties.OPENSSH_EXTENSIONS.set(server, "fsync@openssh.com=1");
    }

    /** Each fault fires once, at the first operation it applies to after the fault before it has fired. */
    public void failNext(Fault... faults) {
        folder.plan(List.of(faults));
    }

    /** Whether each file is moved away as its upload closes, whatever its name. It then counts as a delivery. */
    public void takeEveryUpload(boolean takes) {
        folder.takeEveryUpload(takes);
    }

    public void clearFaults() {
        folder.clearFaults();
    }

    public void disconnectAll() {
        server.getActiveSessions().forEach(SupplierFolder::cut);
    }

    /** How many logins have succeeded. */
    public int logins() {
        return logins.get();
    }

    /** One entry each time a {@code .csv} file appeared, by a rename or a finished upload, even if it is gone now. */
    public List<Delivery> deliveries() {
        return folder.deliveries();
    }

    @Override
    public void close() {
        try {
            server.stop(true);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void configureLogin() {
        server.setPasswordAuthenticator((user, offered, session) -> USERNAME.equals(user) && password.equals(offered));
        server.setPublickeyAuthenticator((user, offered, session) ->
                USERNAME.equals(user) && KeyUtils.findMatchingKey(offered, authorizedKeys) != null);
        server.addSessionListener(new SessionListener() {
            @Override
            public void sessionEvent(Session session, Event event) {
                if (event == Event.Authenticated) {
                    logins.incrementAndGet();
                }
            }
        });
    }

    private void configureSftp(Path root) {
        SftpSubsystemFactory sftp = new SftpSubsystemFactory();
        sftp.setFileSystemAccessor(folder);
        sftp.addSftpEventListener(folder);
        server.setSubsystemFactories(List.of(sftp));
        server.setFileSystemFactory(new VirtualFileSystemFactory(root));

        // Calling a keep-alive replied to is how SSHD is kept from replying.
        List<RequestHandler<ConnectionService>> handlers = new ArrayList<>();
        handlers.add((service, request, wantReply, buffer) -> folder.isStalled(service.getSession())
                ? RequestHandler.Result.Replied
                : RequestHandler.Result.Unsupported);
        handlers.addAll(ServerBuilder.DEFAULT_GLOBAL_REQUEST_HANDLERS);
        server.setGlobalRequestHandlers(handlers);
    }

    private static KeyPair generate(String algorithm, int bits) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
            generator.initialize(bits);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
