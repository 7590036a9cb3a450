package dev.waybill.provider.supplier.server;

import com.jcraft.jsch.Session;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The weak SSH algorithms that old servers need. They come last, so a server that has better ones uses those. */
final class LegacyAlgorithms {
    private static final List<String> KEYS = List.of("ssh-rsa", "ssh-dss");
    private static final List<String> CIPHERS =
            List.of("aes256-cbc", "aes192-cbc", "aes128-cbc", "3des-ctr", "3des-cbc", "blowfish-cbc");
    private static final List<String> MACS = List.of("hmac-sha1-96", "hmac-md5", "hmac-md5-96");

    /** By JSch's name for each list. */
    private static final Map<String, List<String>> LISTS = Map.of(
            "kex",
            List.of("diffie-hellman-group14-sha1", "diffie-hellman-group-exchange-sha1", "diffie-hellman-group1-sha1"),
            "server_host_key",
            KEYS,
            "PubkeyAcceptedAlgorithms",
            KEYS,
            "cipher.c2s",
            CIPHERS,
            "cipher.s2c",
            CIPHERS,
            "mac.c2s",
            MACS,
            "mac.s2c",
            MACS);

    private LegacyAlgorithms() {}

    static void allowIn(Session session) {
        LISTS.forEach(
                (list, names) -> session.setConfig(list, session.getConfig(list) + "," + String.join(",", names)));
        session.setConfig("dhgex_min", "1024");
    }

    /** @param offered a server's proposal for that list */
    static boolean hasAnyOf(String list, String offered) {
        return Arrays.stream(offered.split(",")).anyMatch(LISTS.getOrDefault(list, List.of())::contains);
    }
}
