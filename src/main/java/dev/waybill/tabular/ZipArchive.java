package dev.waybill.tabular;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A ZIP file in memory, so there is nothing to close. What comes out of a member is checked against what it declares. */
final class ZipArchive {
    /** Other methods need more libraries, or as much memory as the member asks for. */
    private static final List<Integer> METHODS = List.of(
            ZipMethod.STORED.getCode(),
            ZipMethod.DEFLATED.getCode(),
            ZipMethod.ENHANCED_DEFLATED.getCode(),
            ZipMethod.BZIP2.getCode());

    private final ZipFile zip;
    private final List<ZipArchiveEntry> members;
    private final Limits limits;

    ZipArchive(byte[] content, Limits limits) throws IOException {
        // The library builds the whole directory before it can be counted, so its entries are counted by their marks.
        for (int at = 0; at + 3 < content.length; at++) {
            if (content[at] == 'P' && content[at + 1] == 'K' && content[at + 2] == 1 && content[at + 3] == 2) {
                limits.countMember();
            }
        }
        this.limits = limits;
        zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(content))
                .get();
        members = Collections.list(zip.getEntries()).stream()
                .filter(member -> !member.isDirectory())
                .toList();
        requireWholeDirectory(content, Collections.list(zip.getEntries()).size());
        for (ZipArchiveEntry member : members) {
            limits.countUnpacked(member.getSize());
            if (member.getGeneralPurposeBit().usesEncryption()) {
                throw Containers.hasPassword();
            } else if (!METHODS.contains(member.getMethod())) {
                throw new UnreadableFile("It is packed by an unusual method. Make the ZIP archive with Deflate");
            }
        }
    }

    List<ZipArchiveEntry> members() {
        return members;
    }

    boolean has(String name) {
        return members.stream().anyMatch(member -> member.getName().equalsIgnoreCase(name));
    }

    /** Call {@link #verifyAll} before reading a member to its end. */
    InputStream open(String name) throws IOException {
        ZipArchiveEntry exact = zip.getEntry(name);
        return zip.getInputStream(
                exact != null
                        ? exact
                        : members.stream()
                                .filter(member -> member.getName().equalsIgnoreCase(name))
                                .findFirst()
                                .orElseThrow(() -> new IOException("No member " + name)));
    }

    void verifyAll() throws IOException {
        for (ZipArchiveEntry member : members) {
            try (CheckedInputStream content = checked(member)) {
                content.skipNBytes(member.getSize());
                verifyEnd(member, content);
            }
        }
    }

    byte[] read(ZipArchiveEntry member) throws IOException {
        try (CheckedInputStream content = checked(member)) {
            byte[] bytes = new byte[(int) member.getSize()];
            if (content.readNBytes(bytes, 0, bytes.length) < bytes.length) {
                throw new IOException("Shorter than declared");
            }
            verifyEnd(member, content);
            return bytes;
        }
    }

    private CheckedInputStream checked(ZipArchiveEntry member) throws IOException {
        return new CheckedInputStream(zip.getInputStream(member), new CRC32());
    }

    private void verifyEnd(ZipArchiveEntry member, CheckedInputStream content) throws IOException {
        if (limits.countUnpacked(content) > 0 || content.getChecksum().getValue() != member.getCrc()) {
            throw new IOException("Not as declared");
        }
    }

    /** The library stops at a damaged entry in silence, and the members after it would be lost. */
    private static void requireWholeDirectory(byte[] content, int found) throws IOException {
        for (int at = content.length - 22; at >= 0; at--) {
            if (content[at] == 'P' && content[at + 1] == 'K' && content[at + 2] == 5 && content[at + 3] == 6) {
                int declared = Byte.toUnsignedInt(content[at + 10]) | Byte.toUnsignedInt(content[at + 11]) << 8;
                if (declared != found && declared != 0xFFFF) {
                    throw new IOException("The directory is damaged");
                }
                return;
            }
        }
    }
}
