package dev.waybill.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.core.io.ClassPathResource;
import org.yaml.snakeyaml.Yaml;

/** Lays snippets of YAML over the tests' configuration. Mappings merge, null removes, and anything else replaces. */
public final class Overlays {
    private Overlays() {}

    public static String apply(List<String> overlays) {
        Yaml yaml = new Yaml();
        try {
            Object merged = yaml.load(new ClassPathResource("rig.yaml").getContentAsString(UTF_8));
            for (String overlay : overlays) {
                merged = merge(merged, yaml.load(overlay));
            }
            return yaml.dump(merged);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Object merge(Object under, Object over) {
        if (under instanceof Map<?, ?> base && over instanceof Map<?, ?> changes) {
            Map<Object, Object> merged = new LinkedHashMap<>(base);
            changes.forEach((key, value) -> merged.compute(key, (same, old) -> merge(old, value)));
            return merged;
        }
        return over;
    }
}
