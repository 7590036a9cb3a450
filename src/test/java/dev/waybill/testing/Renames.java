package dev.waybill.testing;

import dev.waybill.json.Json;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;

/** Overlays that give a partner another name. */
public final class Renames {
    private Renames() {}

    /**
     * Moves a partner's settings to another name.
     *
     * @param formerly as YAML; "null" for none
     */
    public static String of(String configuration, String group, String from, String to, String formerly) {
        Yaml yaml = new Yaml();
        Map<String, Map<String, Map<String, Map<String, Object>>>> all = yaml.load(configuration);
        Map<String, Object> settings = all.get("waybill").get(group).get(from);
        settings.put("formerly", yaml.load(formerly));
        return "waybill: {%s: {%s: null, %s: %s}}".formatted(group, from, to, Json.write(settings));
    }
}
