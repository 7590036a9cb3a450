package dev.waybill.catalog.mapping;

import dev.waybill.catalog.ImportLimits;
import dev.waybill.json.Json;
import dev.waybill.text.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where edits find mappings and leave them. */
interface Ledger {
    Optional<Mapping> find(String sku);

    Optional<String> ownerOf(Mapping.Identifier identifier);

    /** @param before null if there was none, or it was archived */
    void save(@Nullable Mapping before, Mapping after);

    /** A dry run's: it remembers what it is given, on top of a real one that it never changes. */
    final class Draft implements Ledger {
        private final Ledger real;
        /** As JSON, which takes a fraction of the memory. */
        private final Map<String, String> mappings = new HashMap<>();

        private final Map<String, String> owners = new HashMap<>();
        private long bytes;

        Draft(Ledger real) {
            this.real = real;
        }

        @Override
        public Optional<Mapping> find(String sku) {
            return Optional.ofNullable(mappings.get(sku))
                    .map(MappingTable::parse)
                    .or(() -> real.find(sku));
        }

        @Override
        public Optional<String> ownerOf(Mapping.Identifier identifier) {
            return Optional.ofNullable(owners.get(key(identifier)))
                    .or(() -> real.ownerOf(identifier))
                    .filter(owner -> !owner.isEmpty());
        }

        @Override
        public void save(@Nullable Mapping before, Mapping after) {
            if (before != null) {
                before.claimed().forEach(identifier -> bytes += ImportLimits.put(owners, key(identifier), ""));
            }
            after.claimed().forEach(identifier -> bytes += ImportLimits.put(owners, key(identifier), after.sku()));
            bytes += ImportLimits.put(mappings, after.sku(), Json.write(after));
        }

        /** About how much memory it takes. */
        long bytes() {
            return bytes;
        }

        private static String key(Mapping.Identifier identifier) {
            return Text.digest(identifier.toString());
        }
    }
}
