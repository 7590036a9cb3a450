package dev.waybill.provider.supplier;

import static dev.waybill.testing.Rig.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.springframework.util.FileSystemUtils;

/**
 * Starts the OpenSSH, vsftpd and ProFTPD that {@code .ci/file-servers} unpacked into {@code FILE_SERVERS}, on loopback.
 * Each serves {@link #root} in a chroot, as the user daemon, with its own defaults but for the lines given.
 */
final class DebianServers implements AutoCloseable {
    static final String PASSWORD = "a+b&c%d";

    /** Below /run, because sshd refuses a chroot inside a folder that all can write to. */
    final Path folder;

    final Path root;

    private final Path programs;
    private final List<Process> started = new ArrayList<>();

    DebianServers() {
        assertThat(System.getenv("FILE_SERVERS"))
                .as("FILE_SERVERS must name the folder that .ci/file-servers unpacked into")
                .isNotEmpty();
        assertThat(System.getProperty("user.name")).as("A chroot needs root").isEqualTo("root");
        programs = Path.of(System.getenv("FILE_SERVERS")).toAbsolutePath();
        try {
            folder = Files.createTempDirectory(Path.of("/run"), "waybill-servers");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        root = folder.resolve("root");
        shell("""
                chmod 755 . && mkdir -m 755 root root/home empty && install -d -o daemon root/home/shop
                openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=supplier -addext subjectAltName=IP:127.0.0.1 \
                  -keyout tls.key -out tls.pem
                ssh-keygen -q -t ed25519 -N '' -f host && ssh-keygen -q -t ed25519 -N '' -f id && cp id.pub authorized
                echo 'PASSWORD' > passwords
                echo "shop:$(openssl passwd -6 'PASSWORD'):1:1::/home/shop:/bin/sh" > users && chmod 600 users
                """.replace("PASSWORD", PASSWORD));
    }

    /** Runs it in {@link #folder}, and returns what it printed. */
    String shell(String script) {
        try {
            Process process = new ProcessBuilder("bash", "-ec", script)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            process.getOutputStream().close();
            String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.onExit().join().exitValue()).as(printed).isZero();
            return printed.strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the settings that reach it, but for a key or password. */
    String openSsh(String hostKey, String more) {
        return start("""
                %s
                ListenAddress 127.0.0.1:$PORT
                HostKey $FOLDER/%s
                PidFile none
                AuthorizedKeysFile $FOLDER/authorized
                ChrootDirectory $FOLDER/root
                Subsystem sftp internal-sftp
                ForceCommand internal-sftp -d /home/shop
                """.formatted(more, hostKey), "sshd", "-D", "-e", "-f") + ", username: daemon, " + pin(hostKey);
    }

    String pin(String hostKey) {
        return "host-key: '" + shell("ssh-keygen -lf " + hostKey).split(" ")[1] + "'";
    }

    String vsftpd(String more) {
        return vsftpd(more, "TLSv1.3");
    }

    /** The anonymous account with a password needs no user of the system. */
    String vsftpd(String more, String newestTls) {
        shell("printf 'openssl_conf=a\\n[a]\\nssl_conf=b\\n[b]\\nsystem_default=c\\n[c]\\nMaxProtocol=" + newestTls
                + "\\n' > vsftpd.cnf");
        return start("""
                listen=YES
                listen_address=127.0.0.1
                listen_port=$PORT
                secure_chroot_dir=$FOLDER/empty
                ftp_username=daemon
                anon_root=$FOLDER/root
                secure_email_list_enable=YES
                email_password_file=$FOLDER/passwords
                delay_failed_login=0
                write_enable=YES
                anon_upload_enable=YES
                anon_mkdir_write_enable=YES
                anon_other_write_enable=YES
                anon_world_readable_only=NO
                ssl_enable=YES
                allow_anon_ssl=YES
                force_anon_logins_ssl=YES
                force_anon_data_ssl=YES
                rsa_cert_file=$FOLDER/tls.pem
                rsa_private_key_file=$FOLDER/tls.key
                """ + more, "vsftpd") + ", username: ftp";
    }

    String proFtpd(String more) {
        return start("""
                ModulePath $PROGRAMS/usr/lib/proftpd
                DefaultAddress 127.0.0.1
                SocketBindTight on
                UseIPv6 off
                UseReverseDNS off
                Port $PORT
                User daemon
                Group daemon
                PidFile $FOLDER/$PORT.pid
                ScoreboardFile $FOLDER/$PORT.scores
                DelayTable none
                ControlsEngine off
                WtmpLog off
                AuthOrder mod_auth_file.c
                AuthUserFile $FOLDER/users
                DefaultRoot $FOLDER/root
                DefaultChdir /home/shop
                AllowOverwrite on
                """ + more, "proftpd", "-n", "-c") + ", username: shop";
    }

    String proFtpdWithTls(String more) {
        return proFtpd("""
                LoadModule mod_tls.c
                TLSEngine on
                TLSRequired on
                TLSRSACertificateFile $FOLDER/tls.pem
                TLSRSACertificateKeyFile $FOLDER/tls.key
                """ + more);
    }

    private String start(String configuration, String program, String... options) {
        try {
            int port;
            try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                port = free.getLocalPort();
            }
            Path file = Files.writeString(
                    folder.resolve(port + ".conf"),
                    configuration
                                    .replace("$PORT", Integer.toString(port))
                                    .replace("$FOLDER", folder.toString())
                                    .replace("$PROGRAMS", programs.toString())
                            + "\n");
            List<String> command = new ArrayList<>(List.of(options));
            command.add(0, programs.resolve("usr/sbin/" + program).toString());
            command.add(file.toString());
            Path log = folder.resolve(port + ".log");
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
            builder.environment()
                    .put("OPENSSL_CONF", folder.resolve(program + ".cnf").toString());
            Process server = builder.start();
            started.add(server);
            soon().until(() -> !server.isAlive() || answers(port));
            assertThat(server.isAlive()).as(Files.readString(log)).isTrue();
            return "host: 127.0.0.1, port: " + port;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean answers(int port) {
        try (Socket probe = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return probe.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }

    @Override
    public void close() {
        for (Process server : started) {
            List<ProcessHandle> logins = server.descendants().toList();
            server.destroyForcibly().onExit().join();
            logins.forEach(ProcessHandle::destroyForcibly);
        }
        FileSystemUtils.deleteRecursively(folder.toFile());
    }
}
