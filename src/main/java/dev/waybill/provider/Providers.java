package dev.waybill.provider;

import dev.waybill.api.ApiException;
import dev.waybill.config.Section;
import dev.waybill.partner.FormerNames;
import dev.waybill.partner.Partner;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

public record Providers(Map<String, Provider> byName, FormerNames formerNames) implements Partner.Group {
    public Providers(Map<String, Provider> byName) {
        this(byName, FormerNames.NONE);
    }

    public static Providers read(Section waybill, List<ProviderKind> kinds) {
        Map<String, Provider> providers = new LinkedHashMap<>();
        Map<String, Section> named = waybill.named("providers");
        named.forEach((name, settings) -> settings.kind(
                        kinds, kind -> kind.metadata().key())
                .ifPresent(kind -> providers.put(name, Provider.read(name, kind, settings))));
        return new Providers(providers, FormerNames.read(named));
    }

    /** Empty for a provider that has left the configuration, which stored orders can still name. */
    public Optional<Provider> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** @throws ApiException 404 */
    public Provider with(Capability needed, String name) {
        return find(name)
                .filter(provider -> provider.can(needed))
                .orElseThrow(
                        () -> ApiException.notFound("No provider named '" + name + "' has " + needed.word() + "."));
    }

    public boolean can(String name, Capability capability) {
        return find(name).filter(provider -> provider.can(capability)).isPresent();
    }

    @Override
    public Collection<Provider> all() {
        return byName.values();
    }
}
