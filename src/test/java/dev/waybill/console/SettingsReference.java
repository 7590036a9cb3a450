package dev.waybill.console;

import static java.util.stream.Collectors.joining;

import dev.waybill.carrier.CarrierKind;
import dev.waybill.carrier.Carriers;
import dev.waybill.config.ConfigFile;
import dev.waybill.config.Field;
import dev.waybill.config.Section;
import dev.waybill.provider.ProviderKind;
import dev.waybill.provider.Providers;
import dev.waybill.store.StoreKind;
import dev.waybill.store.Stores;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.camel.spi.Registry;

/** Writes {@code docs/settings.md}, by having each kind read a section and seeing what it asks for. */
final class SettingsReference {
    /** A supplier asks for a part's keys only if it has that part. */
    private static final List<String> SUPPLIERS = List.of(
            "sftp: {}, batch: {}, cancellations: {}, tracking: {}, acknowledgements: {}, stock: {}",
            "ftp: {}",
            "folder: {}",
            "email: {}");

    private SettingsReference() {}

    static String write(Registry beans) {
        List<StoreKind> stores = List.copyOf(beans.findByType(StoreKind.class));
        List<ProviderKind> providers = List.copyOf(beans.findByType(ProviderKind.class));
        List<CarrierKind> carriers = List.copyOf(beans.findByType(CarrierKind.class));
        return """
                # Settings of each kind of partner

                Written from what each kind reads and checks; a test keeps it so. What the keys mean is on each partner's own
                page, and [configuration](configuration.md) has the general ones.
                """
                + tables("stores", stores.stream().map(StoreKind::key), waybill -> Stores.read(waybill, stores))
                + tables(
                        "providers",
                        providers.stream().map(kind -> kind.metadata().key()),
                        waybill -> Providers.read(waybill, providers))
                + tables(
                        "carriers",
                        carriers.stream().map(CarrierKind::key),
                        waybill -> Carriers.read(waybill, carriers));
    }

    private static String tables(String group, Stream<String> types, Consumer<Section> reader) {
        return types.sorted()
                .map(type -> {
                    String prefix = "waybill." + group + "." + type;
                    Map<String, Field> fields = new LinkedHashMap<>();
                    for (String parts : type.equals("supplier-direct") ? SUPPLIERS : List.of("")) {
                        ConfigFile file = ConfigFile.of(
                                "waybill: {%s: {%2$s: {type: %2$s, %3$s}}}".formatted(group, type, parts), Map.of());
                        reader.accept(file.waybill());
                        file.fields(prefix)
                                .forEach(field ->
                                        fields.putIfAbsent(field.path().substring(prefix.length() + 1), field));
                    }
                    fields.keySet().removeAll(Set.of("type", "preset"));
                    // Those are on the page about connections.
                    fields.keySet()
                            .removeIf(key -> key.matches(
                                            ".*-path|authorize-url|encoding|client-auth|form-post|refresh-life|quirks|grant.*|token-.*|scopes")
                                    && !key.contains("."));
                    return "\n## " + group + ": " + type + "\n\n| Key | Expected | Default |\n|---|---|---|\n"
                            + fields.entrySet().stream()
                                    .map(entry -> row(entry.getKey(), entry.getValue()))
                                    .collect(joining());
                })
                .collect(joining());
    }

    private static String row(String key, Field field) {
        return "| `%s` | %s%s | %s |\n"
                .formatted(
                        key,
                        field.secret() ? "secret: " : "",
                        key.equals("connection")
                                ? "a connection's name"
                                : field.type()
                                        .replace(
                                                "a duration with its unit, such as 500ms, 30s, 5m, 2h or 7d",
                                                "a duration"),
                        field.required() ? "required" : field.usual() == null ? "" : "`" + field.usual() + "`");
    }
}
