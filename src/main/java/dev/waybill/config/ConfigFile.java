package dev.waybill.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.util.PlaceholderResolutionException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** The configuration file. Each package reads its own keys from {@link #waybill()}; the rest belongs to Spring. */
public final class ConfigFile {
    private final byte[] content;
    private final MapPropertySource given;
    private final StandardEnvironment environment = new StandardEnvironment();
    private final List<String> faults = new ArrayList<>();
    private final Section root;
    private final Section waybill;

    private ConfigFile(byte[] content, Map<String, Object> variables) {
        this.content = content;
        given = new MapPropertySource("given", variables);
        environment.getPropertySources().addFirst(given);
        LoaderOptions options = new LoaderOptions();
        options.setMergeOnCompose(true);
        try {
            root = new Section(
                    "",
                    new Yaml(options).compose(new UnicodeReader(new ByteArrayInputStream(content))),
                    this::resolve,
                    faults);
        } catch (MarkedYAMLException e) {
            // The exception's own message quotes the line, which may hold a secret.
            Mark mark = e.getProblemMark();
            throw new ConfigurationException("Not valid YAML at line %d, column %d: %s"
                    .formatted(mark.getLine() + 1, mark.getColumn() + 1, e.getProblem()));
        } catch (YAMLException e) {
            throw new ConfigurationException("The file is not YAML text; save it as UTF-8");
        }
        root.allow("spring", "camel", "logging", "management");
        Section server = root.section("server");
        server.optional("port", Format.number(0, 65535));
        server.allow("address", "ssl", "tomcat", "servlet", "compression", "http2", "shutdown");
        server.allow("forward-headers-strategy", "max-http-request-header-size");
        waybill = root.section("waybill");
        // Spring reads these keys first, and its own complaint about them is a stack trace.
        if (!faults.isEmpty()) {
            throw new ConfigurationException(faults);
        }
    }

    public static ConfigFile read(Path file) {
        try {
            return new ConfigFile(Files.readAllBytes(file), Map.of());
        } catch (NoSuchFileException e) {
            throw new ConfigurationException("There is no file " + file);
        } catch (IOException e) {
            throw new ConfigurationException("Cannot read " + file + ": " + e.getMessage());
        }
    }

    /** @param variables fill placeholders ahead of the environment */
    public static ConfigFile of(String yaml, Map<String, Object> variables) {
        return new ConfigFile(yaml.getBytes(UTF_8), variables);
    }

    public Section waybill() {
        return waybill;
    }

    /** What was read below a path such as {@code waybill.stores.shop}, each key once. */
    public List<Field> fields(String path) {
        return List.copyOf(root.fields(path)
                .collect(Collectors.toMap(
                        Field::path,
                        field -> field,
                        (first, again) -> first.usual() == null ? again : first,
                        LinkedHashMap::new))
                .values());
    }

    /** Call once every package has read its keys: reports all faults and unknown keys together. */
    public void verify() {
        root.findUnknownKeys();
        verifyWhatWasRead();
    }

    public void verifyWhatWasRead() {
        if (!faults.isEmpty()) {
            throw new ConfigurationException(faults);
        }
    }

    /** The file as Spring properties: {@code server}, {@code logging} and the like. */
    public List<PropertySource<?>> springProperties() {
        try {
            List<PropertySource<?>> sources = new ArrayList<>(List.of(given));
            sources.addAll(new YamlPropertySourceLoader().load("configuration file", new ByteArrayResource(content)));
            return sources;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (YAMLException e) {
            throw new ConfigurationException("The file must be one YAML document with no key given twice");
        }
    }

    private String resolve(String text) {
        try {
            return environment.resolveRequiredPlaceholders(text);
        } catch (PlaceholderResolutionException e) {
            throw new ConfigurationException("the environment variable " + e.getPlaceholder() + " is not set");
        }
    }
}
