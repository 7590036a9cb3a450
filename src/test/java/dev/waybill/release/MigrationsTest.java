package dev.waybill.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Flyway refuses a database whose migrations differ from the files, so a released file is never edited. */
class MigrationsTest {
    @Test
    void releasedFilesAreUnchanged() throws Exception {
        List<String> released =
                Release.DC92A11.read("migrations.sha256").lines().toList();

        assertThat(sums()).containsAll(released);
    }

    /** As {@code sha256sum} prints them. */
    static List<String> sums() throws Exception {
        List<String> sums = new ArrayList<>();
        for (Path file : Release.filesIn(Path.of("src/main/resources/db/migration"))) {
            // A checkout may have changed the line ends, which Flyway ignores too.
            byte[] text = Files.readString(file).replace("\r\n", "\n").getBytes(UTF_8);
            sums.add(HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(text)) + "  " + file.getFileName());
        }
        return sums;
    }
}
