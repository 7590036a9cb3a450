package dev.waybill.credential;

import dev.waybill.config.ConfigurationException;
import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import dev.waybill.text.Text;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** @param configured null for a key that is generated into the data folder */
public record EncryptionKey(@Nullable Secret configured) {
    private static final String FILE = "encryption.key";
    private static final Format<Secret> FORMAT = Format.matching(
                    "\\s*\\p{Graph}{32,}\\s*", "32 or more random characters, such as `openssl rand -base64 32` prints")
            .map(String::strip)
            .map(Secret::new);

    public static EncryptionKey read(Section waybill) {
        Secret key = waybill.optional("encryption-key", FORMAT);
        if (key == null) {
            key = waybill.optionalFrom("encryption-key", "${WAYBILL_ENCRYPTION_KEY:}", FORMAT);
        }
        return new EncryptionKey(key);
    }

    Secret resolve(Path dataDir) {
        if (configured != null) {
            return configured;
        }
        Path file = dataDir.resolve(FILE);
        try {
            if (!Files.exists(file)) {
                generate(file);
            }
            return FORMAT.parser().apply(Files.readString(file));
        } catch (IOException | IllegalArgumentException e) {
            throw new ConfigurationException("waybill.data-dir: cannot use the key in " + file + ": " + e.getMessage());
        }
    }

    /** A temporary file is the owner's alone from the start, and the rename shows a whole key or none. */
    private static void generate(Path file) throws IOException {
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), FILE, ".new");
        Files.writeString(draft, Text.newSecret(), StandardOpenOption.SYNC, StandardOpenOption.WRITE);
        try {
            Files.move(draft, file);
        } catch (FileAlreadyExistsException anotherNodeWasFirst) {
            Files.delete(draft);
        }
    }
}
