package dev.waybill.partner;

import static java.util.Objects.requireNonNull;

import dev.waybill.config.ConfigurationException;
import dev.waybill.config.Format;
import dev.waybill.config.Section;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/**
 * Loads the built-in Camel YAML and then the team's own. A route or template with a built-in id replaces the built-in.
 *
 * @param ownDir the {@code routes-dir} setting
 */
public record RouteFiles(@Nullable Path ownDir) {
    public static RouteFiles read(Section waybill) {
        Path dir = waybill.optional("routes-dir", Format.PATH);
        if (dir != null && !Files.isDirectory(dir)) {
            waybill.fault("routes-dir", "there is no folder " + dir);
        }
        return new RouteFiles(dir);
    }

    public static boolean defines(CamelContext camel, String routeId) {
        return ((ModelCamelContext) camel).getRouteDefinition(routeId) != null;
    }

    /** False if a team has replaced some of these templates, or the partner's routes of them, and not the rest. */
    public static boolean comeFromOneFile(CamelContext camel, String partner, String... templates) {
        ModelCamelContext model = (ModelCamelContext) camel;
        return Stream.of(templates)
                        .map(id -> defines(camel, id + "." + partner)
                                ? model.getRouteDefinition(id + "." + partner).getResource()
                                : model.getRouteTemplateDefinition(id).getResource())
                        .map(file -> file == null ? "" : file.getLocation())
                        .distinct()
                        .count()
                == 1;
    }

    public void loadInto(CamelContext camel) {
        try {
            PluginHelper.getRoutesLoader(camel).loadRoutes(builtIn());
        } catch (Exception e) {
            throw new IllegalStateException("Cannot load the built-in routes", e);
        }
        for (Path file : own()) {
            try {
                PluginHelper.getRoutesLoader(camel)
                        .loadRoutes(ResourceHelper.fromBytes(
                                file.toString(), ReleasedRoutes.corrected(Files.readAllBytes(file))));
            } catch (Exception e) {
                throw new ConfigurationException("waybill.routes-dir: " + file + ": " + e.getMessage());
            }
        }
        keepLastOfEachTemplate((ModelCamelContext) camel);
    }

    /** Camel replaces a route of the same id by itself, but of two templates it would use the first. */
    private static void keepLastOfEachTemplate(ModelCamelContext model) {
        Set<String> seen = new HashSet<>();
        var templates = model.getRouteTemplateDefinitions();
        for (int index = templates.size() - 1; index >= 0; index--) {
            if (!seen.add(templates.get(index).getId())) {
                templates.remove(index);
            }
        }
    }

    /** By name, because a folder can be on the class path twice. */
    private static Collection<Resource> builtIn() throws IOException {
        Map<String, Resource> files = new TreeMap<>();
        for (var file : new PathMatchingResourcePatternResolver().getResources("classpath*:routes/*.camel.yaml")) {
            String name = requireNonNull(file.getFilename());
            files.putIfAbsent(name, ResourceHelper.fromBytes(name, file.getContentAsByteArray()));
        }
        return files.values();
    }

    private List<Path> own() {
        if (ownDir == null) {
            return List.of();
        }
        // Not recursive: a mounted Kubernetes ConfigMap holds every file a second time in a subfolder.
        try (Stream<Path> files = Files.list(ownDir)) {
            return files.filter(file -> file.toString().matches(".*\\.ya?ml"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new ConfigurationException("waybill.routes-dir: cannot read " + ownDir + ": " + e.getMessage());
        }
    }
}
