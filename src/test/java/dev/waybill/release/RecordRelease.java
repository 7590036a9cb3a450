package dev.waybill.release;

import static java.util.stream.Collectors.joining;

import dev.waybill.json.Json;
import dev.waybill.storage.StorageSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/**
 * Records the data, route files, migrations and Java types of this checkout. Run it on the commit that is
 * released, and never again for that release. Copy the last release's folder to {@code NAME} first, for its settings,
 * hooks, endings and names of types. Then:
 *
 * <pre>
 * mvn -DskipTests package
 * java -cp "target/test-classes:target/classes:$(cat target/test-class-path)" \
 *     dev.waybill.release.RecordRelease src/test/resources/release/NAME
 * </pre>
 */
public final class RecordRelease {
    private RecordRelease() {}

    public static void main(String[] arguments) throws Exception {
        Release release = new Release(Path.of(arguments[0]));
        recordData(release);
        freeze(Path.of("routes"), release.file("routes"));
        freeze(Path.of("config/examples"), release.file("examples"));
        write(release.file("migrations.sha256"), String.join("\n", MigrationsTest.sums()));
        Files.writeString(
                release.file("java-types.txt"),
                TypeFacts.listing(
                        TypeFacts.parse(release.read("java-types.txt")).keySet()));
    }

    private static void recordData(Release release) throws IOException {
        try (Installation site = new Installation()) {
            // In the morning, so that the supplier's batch is hours away.
            site.setClock(Instant.parse("2026-09-01T09:00:00Z"));
            site.start(release, "{}");
            Scenario scenario = new Scenario(site);
            scenario.play();
            // So that a poll after the upgrade has nothing to find.
            site.pollShipBob();

            Map<String, JsonNode> replies = site.replies(scenario.orders.values());
            site.rig.stop();

            write(release.file("rows.jsonl"), lines(Rows.dump(new StorageSettings(site.dataDir(), null))));
            write(release.file("orders.jsonl"), lines(scenario.orders.values()));
            write(release.file("replies.json"), byEntry(replies));
            write(
                    release.file("partners.json"),
                    byEntry(PartnerState.of(site, scenario.journal, scenario.orders.values())));
        }
    }

    private static void freeze(Path folder, Path copy) throws IOException {
        FileSystemUtils.deleteRecursively(copy);
        FileSystemUtils.copyRecursively(folder, copy);
    }

    private static String lines(Collection<?> values) {
        return values.stream().map(Json::write).collect(joining("\n"));
    }

    /** A line for each field, or for each item of a field that is a list. */
    private static String byEntry(Object object) {
        return Json.MAPPER
                .valueToTree(object)
                .propertyStream()
                .map(field -> Json.write(field.getKey()) + ": "
                        + (field.getValue().isArray()
                                ? field.getValue()
                                        .valueStream()
                                        .map(Json::write)
                                        .collect(joining(",\n  ", "[\n  ", "\n]"))
                                : Json.write(field.getValue())))
                .collect(joining(",\n", "{\n", "\n}"));
    }

    /** Error messages name the sandbox's ports, which differ on each run. */
    private static void write(Path file, String text) throws IOException {
        Files.writeString(file, text.replaceAll("127\\.0\\.0\\.1:\\d+", "127.0.0.1") + "\n");
    }
}
