package dev.waybill.provider.supplier.server;

import com.jcraft.jsch.JSchAlgoNegoFailException;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.Session;
import dev.waybill.outbox.Failure;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.LoggingLevel;
import org.apache.camel.component.file.GenericFileOperationFailedException;
import org.apache.camel.component.file.remote.RemoteFileConfiguration;
import org.apache.camel.component.file.remote.SftpComponent;
import org.apache.camel.component.file.remote.SftpConfiguration;
import org.apache.camel.component.file.remote.SftpEndpoint;
import org.apache.camel.component.file.remote.SftpOperations;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;

/** One login, to a server that has shown a pinned host key. Camel itself can pin only by a known_hosts file. */
final class SftpConnection extends SftpOperations {
    private final SftpSettings settings;
    private final SftpConfiguration configuration = new SftpConfiguration();
    private final PinnedHostKeys hostKeys;
    private volatile @Nullable Session session;

    SftpConnection(SftpSettings settings, CamelContext camel) {
        this.settings = settings;
        hostKeys = new PinnedHostKeys(settings.hostKeys());
        configure();
        SftpEndpoint endpoint =
                new SftpEndpoint("sftp://supplier", camel.getComponent("sftp", SftpComponent.class), configuration);
        endpoint.setMaximumReconnectAttempts(0);
        setEndpoint(endpoint);
    }

    /** Set on the object, because a password does not survive being put in a URI. */
    private void configure() {
        configuration.setProtocol("sftp");
        configuration.setHost(settings.host());
        configuration.setPort(settings.port());
        configuration.setUsername(settings.username());
        List<String> methods = new ArrayList<>();
        if (settings.privateKey() != null) {
            configuration.setPrivateKeyFile(settings.privateKey().toString());
            configuration.setPrivateKeyPassphrase(
                    settings.passphrase() == null ? null : settings.passphrase().reveal());
            methods.add("publickey");
        }
        if (settings.password() != null) {
            configuration.setPassword(settings.password().reveal());
            methods.addAll(List.of("password", "keyboard-interactive"));
        }
        configuration.setPreferredAuthentications(String.join(",", methods));
        configuration.setUseUserKnownHostsFile(false);
        configuration.setStrictHostKeyChecking("yes");
        configuration.setStepwise(false);
        configuration.setStreamDownload(true);
        configuration.setConnectTimeout((int) settings.timeout().toMillis());
        configuration.setServerAliveInterval(30_000);
        configuration.setServerAliveCountMax(3);
        configuration.setJschLoggingLevel(LoggingLevel.OFF);
    }

    /** A server has a key of each type, and the pinned one need not be the first that it offers. */
    void open() {
        while (!isConnected()) {
            int wrongKeys = hostKeys.refused().size();
            try {
                connect(configuration, null);
            } catch (GenericFileOperationFailedException e) {
                cut();
                if (hostKeys.refused().size() == wrongKeys) {
                    throw failure(e);
                }
            }
        }
    }

    /** Takes no lock, so it can end an operation that hangs. */
    void cut() {
        Session open = session;
        if (open != null) {
            open.disconnect();
        }
    }

    @Override
    protected Session createSession(RemoteFileConfiguration server) throws JSchException {
        Session created = super.createSession(server);
        if (settings.legacyAlgorithms()) {
            allow(created, "server_host_key", "ssh-rsa");
            allow(created, "PubkeyAcceptedAlgorithms", "ssh-rsa");
            allow(created, "kex", "diffie-hellman-group14-sha1,diffie-hellman-group-exchange-sha1");
        }
        created.setHostKeyRepository(hostKeys);
        created.setConfig("server_host_key", hostKeys.untried(created.getConfig("server_host_key")));
        // Servers lock an account after a few wrong passwords.
        created.setConfig("NumberOfPasswordPrompts", "1");
        session = created;
        return created;
    }

    private static void allow(Session session, String setting, String algorithms) {
        session.setConfig(setting, session.getConfig(setting) + "," + algorithms);
    }

    private Failure failure(GenericFileOperationFailedException thrown) {
        String detail =
                String.valueOf(NestedExceptionUtils.getMostSpecificCause(thrown).getMessage());
        String server = settings.address();
        if (settings.hostKeys().isEmpty() && !hostKeys.refused().isEmpty()) {
            return Failure.of(
                    Failure.Kind.CREDENTIALS,
                    "No host-key is pinned. %s offers %s. Confirm one with the supplier and set it"
                            .formatted(server, String.join(", ", hostKeys.refused())));
        } else if (!hostKeys.matched() && !hostKeys.refused().isEmpty()) {
            return Failure.of(
                    Failure.Kind.CREDENTIALS,
                    "The host key of %s is not the pinned one. Expected %s; offered %s"
                            .formatted(
                                    server,
                                    String.join(" or ", settings.hostKeys()),
                                    String.join(", ", hostKeys.refused())));
        } else if (thrown.getCause() instanceof JSchAlgoNegoFailException mismatch) {
            return Failure.of(
                    Failure.Kind.CREDENTIALS,
                    "%s offers only %s. If it cannot be updated, set legacy-algorithms: true"
                            .formatted(server, mismatch.getServerProposal()));
        } else if (detail.matches("(?is).*(auth (fail|cancel)|privatekey|passphrase|too many authentication).*")) {
            return Failure.of(
                    Failure.Kind.CREDENTIALS,
                    "Cannot log in to " + server + " as " + settings.username() + ": " + detail);
        }
        return Failure.of(Failure.Kind.TRANSIENT, "Cannot connect to " + server + ": " + detail);
    }
}
