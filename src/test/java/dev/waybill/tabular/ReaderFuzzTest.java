package dev.waybill.tabular;

import static dev.waybill.tabular.SampleFiles.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged file gives rows or a refusal, and nothing else. For a longer run, set waybill.fuzz.rounds. */
class ReaderFuzzTest {
    private static final int ROUNDS = Integer.getInteger("waybill.fuzz.rounds", 300);
    private static final List<String> PIECES = List.of(
            "\"",
            ",",
            "\n",
            "<",
            ">",
            "</",
            "&",
            "-1",
            "0",
            "99999999",
            "2147483647",
            "E999",
            "<table>",
            "<tr>",
            "ZZZZZ");

    @ParameterizedTest
    @ValueSource(strings = {"csv", "gzip", "zip", "xlsx", "xls", "ods", "fods", "xml", "html"})
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void damageIsRefusedOrRead(String format) throws IOException {
        byte[] csv = bytes("SKU,Name,Qty\r\n\"A\",\"12\"\" pan,\nred\",4\r\nB,Lid é,9\r\nC,\"Pot\",\r\n");
        byte[] sound = switch (format) {
            case "csv" -> csv;
            case "gzip" -> SampleFiles.gzip(csv);
            case "zip" -> SampleFiles.zip("a.csv", csv, "b.gz", SampleFiles.gzip(csv));
            default -> SampleFiles.workbooks().get(format);
        };
        Random random = new Random(format.hashCode());
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            // Checksums stop damage to an archive's bytes from reaching the readers of what is in it.
            byte[] file = sound[0] == 'P' && round % 3 > 0 ? withMutatedMember(sound, random) : mutated(sound, random);
            try {
                for (Part part : SampleFiles.open(file, null)) {
                    part.readings().forEach(grid -> grid.lines().forEach(Grid.Line::texts));
                }
            } catch (UnreadableFile refusal) {
                refused++;
            } catch (RuntimeException | Error other) {
                throw new AssertionError(format + ", round " + round, other);
            }
        }
        assertThat(refused).as("both ends are reached").isBetween(1, ROUNDS - 1);
    }

    private static byte[] withMutatedMember(byte[] zip, Random random) throws IOException {
        List<Object> members = new ArrayList<>();
        ZipArchive archive = new ZipArchive(zip, new Limits());
        for (var member : archive.members()) {
            members.addAll(List.of(member.getName(), archive.read(member)));
        }
        int chosen = 2 * random.nextInt(members.size() / 2) + 1;
        members.set(chosen, mutated((byte[]) members.get(chosen), random));
        return SampleFiles.zip(members.toArray());
    }

    private static byte[] mutated(byte[] sound, Random random) {
        StringBuilder file = new StringBuilder(new String(sound, StandardCharsets.ISO_8859_1));
        for (int changes = 1 + random.nextInt(3); changes > 0 && !file.isEmpty(); changes--) {
            int at = random.nextInt(file.length());
            int end = Math.min(file.length(), at + random.nextInt(40));
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            switch (random.nextInt(8)) {
                case 0 -> file.setLength(at);
                case 1 -> file.delete(at, end);
                case 2 -> file.insert(at, file.substring(at, end));
                case 3 -> file.insert(at, piece);
                case 4 -> file.insert(file.indexOf("=\"", at) + 1 == 0 ? at : file.indexOf("=\"", at) + 2, piece);
                case 5 -> file.setCharAt(at, random.nextBoolean() ? (char) 0x7F : (char) 0xFF);
                default -> file.setCharAt(at, (char) random.nextInt(256));
            }
        }
        return file.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
