package dev.waybill.tabular;

import java.util.List;

/** Tells a file's format from its content, whatever its name says. */
final class Containers {
    private Containers() {}

    static List<Part> open(byte[] content, ReadOptions options) {
        if (Encoding.startsWith(content, 'P', 'K', 3, 4)) {
            return Worksheet.of(content, options.sheet());
        } else if (Encoding.startsWith(content, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new UnreadableFile(
                    "It is an old XLS workbook, or has a password. Save it as XLSX or CSV, with no password");
        } else if (Encoding.startsWith(content, '%', 'P', 'D', 'F') || Encoding.startsWith(content, 0x1F, 0x8B)) {
            throw new UnreadableFile("It is a PDF or a compressed file. Save the table as XLSX or CSV");
        }
        return List.of(new Part(null, DelimitedText.readings(content, options)));
    }
}
