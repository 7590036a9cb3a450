package dev.waybill.catalog;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.partner.RateLimit;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.ReadOptions;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * @param safetyBuffer units of each product that stores are not told of
 * @param lowStock the level at or below which {@code inventory.low} is raised
 * @param networks private ones that subscriptions may point into
 */
public record CatalogSettings(
        Set<String> channels,
        Set<String> providers,
        Limits perMinute,
        int safetyBuffer,
        @Nullable Integer lowStock,
        List<Network> networks,
        boolean plainHttp,
        ReadOptions mappingFiles,
        ReadOptions productFiles) {
    /** Calls for each API key; 0 for no limit. */
    public record Limits(int read, int write, int bulk) {}

    public static CatalogSettings read(Section waybill, List<Column> mappingColumns, List<Column> productColumns) {
        Section catalog = waybill.section("catalog");
        Section limits = catalog.section("requests-per-minute");
        Section webhooks = catalog.section("webhooks");
        Section imports = catalog.section("import");
        Format<Integer> units = Format.number(0, Integer.MAX_VALUE);
        return new CatalogSettings(
                union(waybill.names("stores"), catalog.list("channels", Format.TEXT)),
                union(waybill.names("providers"), catalog.list("providers", Format.TEXT)),
                new Limits(
                        limits.optional("read", RateLimit.CALLS, 1000),
                        limits.optional("write", RateLimit.CALLS, 100),
                        limits.optional("bulk", RateLimit.CALLS, 10)),
                catalog.optional("safety-buffer", units, 0),
                catalog.optional("low-stock", units),
                webhooks.list("allow-networks", Network.FORMAT),
                webhooks.optional("allow-plain-http", Format.FLAG, false),
                ReadOptions.read(imports.section("mappings"), mappingColumns),
                ReadOptions.read(imports.section("products"), productColumns));
    }

    private static Set<String> union(Set<String> configured, List<String> declared) {
        return Stream.concat(configured.stream(), declared.stream()).collect(Collectors.toCollection(TreeSet::new));
    }
}
