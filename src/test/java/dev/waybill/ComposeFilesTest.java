package dev.waybill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

class ComposeFilesTest {
    @ParameterizedTest
    @ValueSource(strings = {"compose.yaml", "cluster.yaml"})
    void eachServiceKeepsItsDataInAVolumeOfItsOwn(String name) throws IOException {
        JsonNode file = Json.MAPPER.valueToTree(new Yaml().load(Files.readString(Path.of("docker", name))));
        List<String> volumes = file.path("services")
                .valueStream()
                .flatMap(service -> service.path("volumes").valueStream())
                .map(JsonNode::asString)
                .filter(mount -> mount.endsWith("/data"))
                .map(mount -> mount.substring(0, mount.indexOf(':')))
                .toList();

        assertThat(volumes)
                .hasSize(file.path("services").size())
                .containsExactlyInAnyOrderElementsOf(file.path("volumes").propertyNames())
                .noneMatch(volume -> volume.length() == 1, "one letter, which Compose takes for a Windows drive");
        assertThat(file.path("name").asString(""))
                .as("the volumes' prefix, which is otherwise that of any project with a docker folder")
                .startsWith("waybill");
    }
}
