package dev.waybill.provider.supplier.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.jcraft.jsch.ChannelSftp;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.Session;
import dev.waybill.outbox.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One login at a time, to a server that has shown a pinned host key. */
final class SftpConnection {
    private final SftpSettings settings;
    private volatile @Nullable Session session;
    private volatile @Nullable ChannelSftp channel;

    SftpConnection(SftpSettings settings) {
        this.settings = settings;
    }

    ChannelSftp open() {
        ChannelSftp open = channel;
        if (open == null || !isConnected()) {
            cut();
            open = startSftp(logIn());
            channel = open;
        }
        return open;
    }

    boolean isConnected() {
        Session login = session;
        ChannelSftp sftp = channel;
        return login != null && login.isConnected() && sftp != null && sftp.isConnected();
    }

    /** Takes no lock, so it can end an operation that hangs. */
    void cut() {
        Session open = session;
        if (open != null) {
            open.disconnect();
        }
    }

    /** A server has a key of each type, and the pinned one need not be the first that it offers. */
    private Session logIn() {
        JSch client = new JSch();
        Optional<String> badKey = settings.privateKey() == null
                ? Optional.empty()
                : SftpKeys.addTo(client, settings.privateKey(), settings.passphrase());
        PinnedHostKeys hostKeys = new PinnedHostKeys(settings.hostKeys());
        while (true) {
            int wrongKeys = hostKeys.refused().size();
            try {
                Session created = createSession(client, hostKeys);
                session = created;
                created.connect(timeoutMillis());
                return created;
            } catch (JSchException e) {
                cut();
                if (hostKeys.refused().size() == wrongKeys) {
                    Failure failure = SftpFailures.of(settings, hostKeys, e);
                    throw badKey.isPresent() && hostKeys.matched() && failure.kind() == Failure.Kind.CREDENTIALS
                            ? SftpFailures.ofLogin(settings, badKey.get())
                            : failure;
                }
            }
        }
    }

    private Session createSession(JSch client, PinnedHostKeys hostKeys) throws JSchException {
        Session created = client.getSession(settings.username(), settings.host(), settings.port());
        created.setSocketFactory(new SshSockets(timeoutMillis()));
        List<String> methods = new ArrayList<>();
        if (settings.privateKey() != null) {
            methods.add("publickey");
        }
        if (settings.password() != null) {
            created.setPassword(settings.password().reveal().getBytes(UTF_8));
            created.setUserInfo(new PasswordPrompt(settings.password()));
            methods.addAll(List.of("password", "keyboard-interactive"));
        }
        created.setConfig("PreferredAuthentications", String.join(",", methods));
        // Servers lock an account after a few wrong passwords.
        created.setConfig("NumberOfPasswordPrompts", "1");
        if (settings.legacyAlgorithms()) {
            LegacyAlgorithms.allowIn(created);
        }
        created.setHostKeyRepository(hostKeys);
        created.setConfig("StrictHostKeyChecking", "yes");
        created.setConfig("server_host_key", hostKeys.untried(created.getConfig("server_host_key")));
        created.setServerAliveInterval(30_000);
        created.setServerAliveCountMax(3);
        return created;
    }

    private ChannelSftp startSftp(Session login) {
        try {
            ChannelSftp sftp = (ChannelSftp) login.openChannel("sftp");
            sftp.connect(timeoutMillis());
            return sftp;
        } catch (JSchException e) {
            cut();
            throw Failure.of(
                    Failure.Kind.TRANSIENT,
                    "%s accepted the login but did not start SFTP: %s. If that lasts, ask the supplier to allow SFTP for %s"
                            .formatted(settings.address(), e.getMessage(), settings.username()));
        }
    }

    private int timeoutMillis() {
        return (int) settings.timeout().toMillis();
    }
}
