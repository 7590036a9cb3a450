package dev.waybill.provider.supplier.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.jcraft.jsch.Identity;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchException;
import dev.waybill.config.Secret;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a private key as OpenSSH, OpenSSL or PuTTY wrote it. */
final class SftpKeys {
    static {
        PuttyKeyDerivation.register();
    }

    private SftpKeys() {}

    /** Returns what is wrong with the key, if it cannot be used. JSch's own messages can quote the file. */
    static Optional<String> addTo(JSch client, Path file, @Nullable Secret passphrase) {
        try {
            client.addIdentity(file.toString());
        } catch (JSchException | RuntimeException unreadable) {
            return Optional.of("sftp.private-key " + whyUnreadable(file));
        }
        for (Identity key : client.getIdentityRepository().getIdentities()) {
            if (key.isEncrypted() && (passphrase == null || !opens(key, passphrase))) {
                client.getIdentityRepository().removeAll();
                return Optional.of(
                        passphrase == null
                                ? "sftp.private-key is encrypted. Set sftp.passphrase"
                                : "sftp.passphrase does not open sftp.private-key");
            }
        }
        return Optional.empty();
    }

    private static boolean opens(Identity key, Secret passphrase) {
        try {
            return key.setPassphrase(passphrase.reveal().getBytes(UTF_8));
        } catch (JSchException | RuntimeException wrong) {
            return false;
        }
    }

    private static String whyUnreadable(Path file) {
        try {
            String text = Files.readString(file, ISO_8859_1);
            if (text.contains("BEGIN SSH2 ENCRYPTED PRIVATE KEY")) {
                return "is in the ssh.com format. Convert it to OpenSSH's, as `puttygen KEY -O private-openssh -o NEW` does";
            }
            return text.matches("(?s)\\s*(ssh-|ecdsa-|-+ ?BEGIN [^\\n]*PUBLIC KEY).*")
                    ? "is a public key. Give the private one"
                    : "is not a private key in the OpenSSH, PEM or PuTTY format";
        } catch (IOException e) {
            return "cannot be read from " + file;
        }
    }
}
