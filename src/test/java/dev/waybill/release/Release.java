package dev.waybill.release;

import dev.waybill.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The folder that keeps what one release left behind. */
record Release(Path folder) {
    static final Release DC92A11 = new Release(Path.of("src/test/resources/release/dc92a11"));

    Path file(String name) {
        return folder.resolve(name);
    }

    String read(String name) throws IOException {
        return Files.readString(file(name));
    }

    List<JsonNode> readJsonLines(String name) throws IOException {
        return read(name).lines().map(Json.MAPPER::readTree).toList();
    }

    static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
