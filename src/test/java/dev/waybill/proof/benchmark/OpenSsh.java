package dev.waybill.proof.benchmark;

import static dev.waybill.testing.Rig.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.ServiceProcess;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The server that most suppliers run, on loopback. It offers only SFTP, to this user with a key made for the run. */
final class OpenSsh implements AutoCloseable {

    static final Path PROGRAM = Path.of("/usr/sbin/sshd");
    static final String USER = System.getProperty("user.name");

    final int port;
    final Path key;
    private final Path folder;
    private final ServiceProcess process;

    OpenSsh(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        key = folder.resolve("user");
        keygen("-t", "ed25519", "-N", "", "-f", "user");
        keygen("-t", "ed25519", "-N", "", "-f", "host");
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        if (USER.equals("root")) {
            // Run by root, sshd insists on it.
            Files.createDirectories(Path.of("/run/sshd"));
        }
        Path configuration = Files.writeString(folder.resolve("sshd_config"), """
                ListenAddress 127.0.0.1:%1$d
                HostKey %2$s/host
                AuthorizedKeysFile %2$s/user.pub
                AuthenticationMethods publickey
                StrictModes no
                PidFile none
                DisableForwarding yes
                Subsystem sftp internal-sftp
                ForceCommand internal-sftp -d %2$s
                """.formatted(port, folder));
        process = new ServiceProcess(
                new ProcessBuilder(PROGRAM.toString(), "-De", "-f", configuration.toString()), folder);
        soon().untilAsserted(() -> assertThat(process.log()).contains("Server listening"));
    }

    /** Makes it the sandbox supplier's server. */
    String overlay() throws IOException {
        return """
                waybill:
                  providers:
                    acme:
                      sftp: {port: %d, username: '%s', password: null, private-key: '%s', host-key: '%s', path: '%s'}
                """.formatted(port, USER, key, keygen("-lf", "host.pub").split(" ", 3)[1], folder.resolve("orders"));
    }

    private String keygen(String... arguments) throws IOException {
        ProcessBuilder command = new ProcessBuilder("ssh-keygen").directory(folder.toFile());
        command.command().addAll(List.of(arguments));
        return new String(command.start().getInputStream().readAllBytes(), UTF_8);
    }

    @Override
    public void close() {
        process.stop().join();
    }
}
