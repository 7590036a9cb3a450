package dev.waybill.provider.supplier.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.jcraft.jsch.HostKey;
import com.jcraft.jsch.HostKeyRepository;
import com.jcraft.jsch.UserInfo;
import dev.waybill.text.Text;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** Trusts the pinned fingerprints and nothing else, and remembers what it turned away. */
final class PinnedHostKeys implements HostKeyRepository {
    private final List<String> pinned;
    private final Map<String, String> refusedByType = new ConcurrentSkipListMap<>();
    private volatile boolean matched;

    PinnedHostKeys(List<String> pinned) {
        this.pinned = pinned;
    }

    @Override
    public int check(String host, byte[] key) {
        String fingerprint = "SHA256:" + Base64.getEncoder().withoutPadding().encodeToString(Text.sha256(key));
        if (pinned.contains(fingerprint)) {
            matched = true;
            return OK;
        }
        // A key starts with its type, as a length and a name.
        refusedByType.put(new String(key, 4, ByteBuffer.wrap(key).getInt(), UTF_8), fingerprint);
        return NOT_INCLUDED;
    }

    boolean matched() {
        return matched;
    }

    List<String> refused() {
        return refusedByType.entrySet().stream()
                .map(key -> key.getValue() + " (" + key.getKey() + ")")
                .toList();
    }

    /** The algorithms for which the server has not yet shown a wrong key. Certificates cannot be pinned. */
    String untried(String algorithms) {
        return Arrays.stream(algorithms.split(","))
                .filter(algorithm -> !algorithm.contains("-cert-"))
                .filter(algorithm -> !refusedByType.containsKey(algorithm.startsWith("rsa-") ? "ssh-rsa" : algorithm))
                .collect(joining(","));
    }

    @Override
    public String getKnownHostsRepositoryID() {
        return "host-key";
    }

    @Override
    public HostKey[] getHostKey() {
        return new HostKey[0];
    }

    @Override
    public HostKey[] getHostKey(String host, String type) {
        return getHostKey();
    }

    @Override
    public void add(HostKey key, UserInfo user) {
        throw readOnly();
    }

    @Override
    public void remove(String host, String type) {
        throw readOnly();
    }

    @Override
    public void remove(String host, String type, byte[] key) {
        throw readOnly();
    }

    private static UnsupportedOperationException readOnly() {
        return new UnsupportedOperationException("Host keys are pinned in the configuration");
    }
}
