package dev.waybill.store;

import dev.waybill.api.ApiException;
import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.partner.FormerNames;
import dev.waybill.partner.Partner;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

public record Stores(Map<String, Store> byName, FormerNames formerNames) implements Partner.Group {
    public Stores(Map<String, Store> byName) {
        this(byName, FormerNames.NONE);
    }

    public static Stores read(Section waybill, List<StoreKind> kinds) {
        Map<String, Store> stores = new LinkedHashMap<>();
        Map<String, Section> named = waybill.named("stores");
        named.forEach((name, settings) -> settings.kind(kinds, StoreKind::key)
                .ifPresent(kind -> stores.put(
                        name,
                        new Store(
                                name,
                                settings.optional("hold-for", Format.DURATION),
                                settings.optional("stock", Format.FLAG, true),
                                kind.configure(settings),
                                kind.key()))));
        return new Stores(stores, FormerNames.read(named));
    }

    public Store get(String name) {
        Store store = byName.get(name);
        if (store == null) {
            throw ApiException.notFound("There is no store named '" + name + "' in the configuration.");
        }
        return store;
    }

    @Override
    public Collection<Store> all() {
        return byName.values();
    }
}
