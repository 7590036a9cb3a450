package dev.waybill.provider.supplier.server;

import com.jcraft.jsch.JSchAlgoNegoFailException;
import com.jcraft.jsch.JSchException;
import dev.waybill.outbox.Failure;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.NestedExceptionUtils;

/** Says why an SSH login failed, and which setting to change. */
final class SftpFailures {
    /** After a first step that worked, these are the methods of the second. */
    private static final Pattern METHODS_LEFT = Pattern.compile("Auth (?:fail|cancel) for methods '(.*)'");

    private static final String LEGACY = "If it cannot be updated, set sftp.legacy-algorithms: true";

    private SftpFailures() {}

    static Failure of(SftpSettings settings, PinnedHostKeys hostKeys, JSchException thrown) {
        String detail =
                String.valueOf(NestedExceptionUtils.getMostSpecificCause(thrown).getMessage());
        String server = settings.address();
        String refused = String.join(", ", hostKeys.refused());
        Matcher methods = METHODS_LEFT.matcher(detail);
        if (NestedExceptionUtils.getMostSpecificCause(thrown) instanceof SshSockets.NotSsh) {
            return credentials(
                    server
                            + " does not speak SSH. It greets as an FTP server does, so use ftp instead of sftp, or change sftp.port");
        } else if (settings.hostKeys().isEmpty() && !refused.isEmpty()) {
            return credentials("No host-key is pinned. %s offers %s. Confirm one with the supplier and set it"
                    .formatted(server, refused));
        } else if (!hostKeys.matched() && !refused.isEmpty()) {
            return credentials(
                    "The host key of %s is not the pinned one. Expected %s; offered %s. Confirm the change with the supplier before you set sftp.host-key"
                            .formatted(server, String.join(" or ", settings.hostKeys()), refused));
        } else if (thrown instanceof JSchAlgoNegoFailException mismatch) {
            return ofNegotiation(settings, mismatch);
        } else if (methods.find()) {
            return ofLogin(settings, whyRefused(settings, methods.group(1)));
        } else if (detail.matches("(?is).*too many authentication.*")) {
            return ofLogin(
                    settings, "it allows no more tries. Check sftp.username, sftp.password and sftp.private-key");
        } else if (detail.equals("verify: false") && !settings.legacyAlgorithms()) {
            // JSch says no more than that of a group that is too small.
            return Failure.of(
                    Failure.Kind.TRANSIENT,
                    "The key exchange with " + server + " failed. An old server may have only weak groups. " + LEGACY);
        }
        return Failure.of(Failure.Kind.TRANSIENT, "Cannot connect to " + server + ": " + detail);
    }

    static Failure ofLogin(SftpSettings settings, String why) {
        return credentials("Cannot log in to " + settings.address() + " as " + settings.username() + ": " + why);
    }

    private static Failure ofNegotiation(SftpSettings settings, JSchAlgoNegoFailException mismatch) {
        String kind = switch (mismatch.getAlgorithmName()) {
            case "kex" -> "key exchanges";
            case "server_host_key" -> "host key types";
            case "cipher.c2s", "cipher.s2c" -> "ciphers";
            case "mac.c2s", "mac.s2c" -> "MACs";
            default -> "algorithms";
        };
        return credentials("%s offers only the %s %s. %s"
                .formatted(
                        settings.address(),
                        kind,
                        mismatch.getServerProposal(),
                        !settings.legacyAlgorithms()
                                        && LegacyAlgorithms.hasAnyOf(
                                                mismatch.getAlgorithmName(), mismatch.getServerProposal())
                                ? LEGACY
                                : "No setting adds any of them. Ask the supplier to allow one of "
                                        + mismatch.getJSchProposal()));
    }

    private static String whyRefused(SftpSettings settings, String methods) {
        boolean takesKey = methods.contains("publickey");
        boolean takesPassword = methods.contains("password") || methods.contains("keyboard-interactive");
        boolean keyRefused = takesKey && settings.privateKey() != null;
        boolean passwordRefused = takesPassword && settings.password() != null;
        String oldServer = settings.legacyAlgorithms()
                ? ""
                : ". For an RSA or DSA key, an old server may need sftp.legacy-algorithms: true";
        if (keyRefused) {
            return passwordRefused
                    ? "it refused the key and the password. Check sftp.username, sftp.private-key and sftp.password"
                            + oldServer
                    : "it refused the key. Check sftp.username, and that the supplier has the public half of sftp.private-key"
                            + oldServer;
        } else if (passwordRefused) {
            return "it refused the password. Check sftp.username and sftp.password";
        } else if (takesPassword) {
            return "it wants a password. Set sftp.password, and keep sftp.private-key if it wants both";
        }
        return takesKey
                ? "it wants a key. Set sftp.private-key, and keep sftp.password if it wants both"
                : "it takes only " + methods + ". Ask the supplier for a login with a key or a password";
    }

    private static Failure credentials(String reason) {
        return Failure.of(Failure.Kind.CREDENTIALS, reason);
    }
}
