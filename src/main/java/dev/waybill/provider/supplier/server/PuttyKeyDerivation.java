package dev.waybill.provider.supplier.server;

import static java.util.Objects.requireNonNull;

import com.jcraft.jsch.JSch;
import com.jcraft.jsch.KDF;
import com.password4j.Argon2Function;
import com.password4j.types.Argon2;
import java.util.HexFormat;
import java.util.Map;

/** Opens PuTTY's version 3 keys. JSch's own way needs Bouncy Castle, which other libraries start to use once it is there. */
public final class PuttyKeyDerivation implements KDF {
    private static final Map<String, Argon2> VARIANTS =
            Map.of("Argon2d", Argon2.D, "Argon2i", Argon2.I, "Argon2id", Argon2.ID);

    private Map<String, String> header = Map.of();

    static void register() {
        VARIANTS.keySet().forEach(name -> JSch.setConfig(name, PuttyKeyDerivation.class.getName()));
    }

    @Override
    public void initWithPPKv3Header(Map<String, String> header) {
        this.header = header;
    }

    @Override
    public byte[] getKey(byte[] passphrase, int size) {
        return Argon2Function.getInstance(
                        Integer.parseInt(field("Argon2-Memory")),
                        Integer.parseInt(field("Argon2-Passes")),
                        Integer.parseInt(field("Argon2-Parallelism")),
                        size,
                        requireNonNull(VARIANTS.get(field("Key-Derivation"))))
                .hash(passphrase, HexFormat.of().parseHex(field("Argon2-Salt")))
                .getBytes();
    }

    private String field(String name) {
        return requireNonNull(header.get(name), name);
    }
}
