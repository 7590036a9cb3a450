package dev.waybill.catalog;

import dev.waybill.config.Format;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;

/** A block of addresses, such as {@code 10.0.0.0/8}. */
public record Network(InetAddress base, int bits) {
    static final Format<Network> FORMAT =
            new Format<>("an address block such as 10.0.0.0/8", Network::of, of("0.0.0.0/32"));

    public static Network of(String block) {
        String[] parts = block.split("/", 2);
        InetAddress base = literal(parts[0]).orElseThrow(IllegalArgumentException::new);
        int most = base.getAddress().length * 8;
        return new Network(
                base, parts.length == 1 ? most : Format.number(0, most).parser().apply(parts[1]));
    }

    /** Empty for a name, which is never looked up here. */
    public static Optional<InetAddress> literal(String host) {
        try {
            boolean numeric =
                    host.matches("((25[0-5]|2[0-4]\\d|1?\\d?\\d)(\\.(?!$)|$)){4}|\\[?\\p{XDigit}*:[\\p{XDigit}:.]+]?");
            return numeric ? Optional.of(InetAddress.getByName(host)) : Optional.empty();
        } catch (UnknownHostException malformed) {
            return Optional.empty();
        }
    }

    public boolean holds(InetAddress address) {
        byte[] ours = base.getAddress();
        byte[] theirs = address.getAddress();
        return ours.length == theirs.length
                && new BigInteger(1, ours).xor(new BigInteger(1, theirs)).bitLength() <= ours.length * 8 - bits;
    }
}
