package dev.waybill.credential;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.storage.StorageSettings;
import dev.waybill.text.Text;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.context.annotation.DependsOn;
import org.springframework.stereotype.Component;

/** Seals text with AES-256-GCM. A sealed value opens only under the label that it was sealed with. */
@Component
@DependsOn("database") // It makes the data folder.
public class Vault {
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;

    private final SecureRandom random = new SecureRandom();
    private final SecretKeySpec key;
    private final String keyId;

    Vault(EncryptionKey source, StorageSettings storage) {
        String secret = source.resolve(storage.dataDir()).reveal();
        key = new SecretKeySpec(Text.sha256(secret.getBytes(UTF_8)), "AES");
        keyId = Text.digest("id of " + secret);
    }

    /** Tells keys apart without giving them away. */
    String keyId() {
        return keyId;
    }

    public String seal(String label, String text) {
        byte[] nonce = new byte[NONCE_BYTES];
        random.nextBytes(nonce);
        try {
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, nonce, label).doFinal(text.getBytes(UTF_8));
            return Base64.getEncoder().encodeToString(nonce) + "."
                    + Base64.getEncoder().encodeToString(sealed);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Empty if it was sealed with another key, or has been changed. */
    public Optional<String> open(String label, String sealed) {
        String[] parts = sealed.split("\\.", 2);
        try {
            return Optional.of(new String(
                    cipher(Cipher.DECRYPT_MODE, Base64.getDecoder().decode(parts[0]), label)
                            .doFinal(Base64.getDecoder().decode(parts[parts.length - 1])),
                    UTF_8));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private Cipher cipher(int mode, byte[] nonce, String label) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, nonce));
        cipher.updateAAD(label.getBytes(UTF_8));
        return cipher;
    }
}
