package dev.waybill.catalog.mapping;

import dev.waybill.api.ApiException;
import dev.waybill.catalog.CatalogSettings;
import dev.waybill.catalog.mapping.MappingError.Code;
import dev.waybill.catalog.product.Products;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** The one way to change mappings. Changes take turns, so that two cannot claim one identifier or close a cycle. */
@Component
public class Mappings {
    /** @param before null for a new one */
    record Saved(@Nullable Mapping before, Mapping after) {
        boolean isChange() {
            return !after.equals(before);
        }
    }

    private final MappingTable table;
    private final Products products;
    private final CatalogSettings settings;
    private final Subscriptions subscriptions;
    private final Database database;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    Mappings(
            MappingTable table,
            Products products,
            CatalogSettings settings,
            Subscriptions subscriptions,
            Database database,
            ApplicationEventPublisher events,
            Clock clock) {
        this.table = table;
        this.products = products;
        this.settings = settings;
        this.subscriptions = subscriptions;
        this.database = database;
        this.events = events;
        this.clock = clock;
    }

    /** Merges a body as {@code PUT /api/v1/mappings/{sku}} does. */
    public Mapping put(String sku, JsonNode body, String by) {
        return write(by, editor -> editor.put(sku, EditReader.read(body), EditReader.version(body, ""))).after;
    }

    /** Everything that a mapping can name. */
    public Set<String> sources(Side side) {
        return side == Side.CHANNEL ? settings.channels() : settings.providers();
    }

    /** Runs the edits in one transaction, with the notices of what they changed. */
    <T> T write(String by, Function<Editor, T> edits) {
        return database.writeAndGet(() -> {
            database.lock("catalogue");
            Editor editor = new Editor(table, by);
            T result = edits.apply(editor);
            if (!editor.changes.isEmpty()) {
                subscriptions.announce(editor.changes);
                events.publishEvent(new Mapping.Changed(
                        editor.changes.stream().map(saved -> saved.after.sku()).toList()));
            }
            return result;
        });
    }

    Editor rehearse(Ledger.Draft draft, String by) {
        return new Editor(draft, by);
    }

    /** Its identifiers are free from then on, and its history stays. */
    public Mapping archive(String sku, @Nullable Integer expectedVersion, String by) {
        return write(by, editor -> {
            Mapping last = table.history(sku, 1).stream().findFirst().orElseThrow(() -> missing(sku));
            if (last.audit().archived()) {
                return last;
            }
            requireVersion(last, expectedVersion);
            List<String> bundles = table.bundlesWith(sku);
            if (!bundles.isEmpty()) {
                throw Code.INVALID_BUNDLE.of(
                        "'" + sku + "' is a component of '" + bundles.get(0) + "'. Take it out first");
            }
            return editor.commit(last, last.withAudit(last.audit().next(now(), by, true))).after;
        });
    }

    static ApiException missing(String sku) {
        return ApiException.notFound("There is no mapping for '" + sku + "'");
    }

    void requireKnown(Side side, @Nullable String source) {
        Set<String> known = sources(side);
        if (source != null && !known.contains(source)) {
            throw Code.UNKNOWN_SOURCE.of(
                    "There is no %s '%s'; the known ones are %s. Declare others under waybill.catalog.%s"
                            .formatted(side.word(), source, known, side.plural()),
                    Map.of("scope", side.word(), "source", source));
        }
    }

    private static void requireVersion(@Nullable Mapping current, @Nullable Integer expected) {
        int version = current == null ? 0 : current.audit().version();
        if (expected != null && expected != version) {
            throw Code.VERSION_MISMATCH.of(
                    "The mapping is at version " + version + ", not " + expected,
                    Map.of("current_version", version, "expected_version", expected));
        }
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    /** Nothing is written until a mapping's edits have all been checked, so a refusal leaves the transaction usable. */
    final class Editor {
        private final Ledger ledger;
        private final String by;
        private final List<Saved> changes = new ArrayList<>();

        private Editor(Ledger ledger, String by) {
            this.ledger = ledger;
            this.by = by;
        }

        /** All of the edits, or none. */
        Saved put(String sku, List<Edit> edits, @Nullable Integer expectedVersion) {
            return edit(sku, expectedVersion, mapping -> {
                Mapping edited = mapping;
                for (Edit edit : edits) {
                    edited = apply(edited, edit);
                }
                return edited;
            });
        }

        /** An archived SKU starts again with nothing, at its next version. */
        Saved edit(String given, @Nullable Integer expectedVersion, UnaryOperator<Mapping> edits) {
            String sku = EditReader.checked("canonical_sku", given);
            Mapping before = ledger.find(sku).orElse(null);
            requireVersion(before, expectedVersion);
            Instant now = now();
            Mapping start = before != null
                    ? before
                    : Mapping.blank(
                            sku,
                            table.history(sku, 1).stream()
                                    .findFirst()
                                    .map(Mapping::audit)
                                    .orElse(new Mapping.Audit(0, now, by, now, by, false)));
            Mapping edited = edits.apply(start);
            return edited.equals(before)
                    ? new Saved(before, edited)
                    : commit(before, edited.withAudit(start.audit().next(now, by, false)));
        }

        /** @throws MappingError if the edit cannot stand */
        Mapping apply(Mapping mapping, Edit edit) {
            // A source that has left the configuration can still be removed.
            if (edit instanceof Edit.OfLink link
                    && !(edit instanceof Edit.Unlink
                            && mapping.links(link.side()).containsKey(link.source()))) {
                requireKnown(link.side(), link.source());
            }
            if (edit instanceof Edit.Primary primary && primary.value() != null) {
                requireFree(
                        new Mapping.Identifier(primary.side(), primary.source(), primary.type(), primary.value()),
                        mapping.sku());
            } else if (edit instanceof Edit.Components bundle) {
                bundle.components().keySet().forEach(component -> requireUsable(component, mapping.sku()));
            }
            return edit.apply(mapping);
        }

        private void requireFree(Mapping.Identifier id, String sku) {
            ledger.ownerOf(id).filter(owner -> !owner.equals(sku)).ifPresent(owner -> {
                throw Code.MAPPING_CONFLICT.of(
                        "%s's %s '%s' already belongs to '%s'".formatted(id.source(), id.type(), id.value(), owner),
                        Map.of(
                                "existing_mapping",
                                owner,
                                "attempted_mapping",
                                sku,
                                "scope",
                                id.side().word(),
                                "source",
                                id.source(),
                                "type",
                                id.type(),
                                "value",
                                id.value()));
            });
        }

        private void requireUsable(String component, String bundle) {
            Set<String> seen = new HashSet<>();
            Deque<String> toVisit = new ArrayDeque<>(List.of(component));
            while (!toVisit.isEmpty()) {
                String sku = toVisit.pop();
                if (sku.equals(bundle)) {
                    throw Code.INVALID_BUNDLE.of("'" + bundle + "' would contain itself, through '" + component + "'");
                } else if (seen.add(sku)) {
                    ledger.find(sku)
                            .ifPresent(mapping ->
                                    toVisit.addAll(mapping.components().keySet()));
                }
            }
            if (ledger.find(component).isEmpty() && products.variant(component).isEmpty()) {
                throw Code.INVALID_BUNDLE.of("The component '" + component + "' has no mapping and is no product");
            }
        }

        private Saved commit(@Nullable Mapping before, Mapping after) {
            ledger.save(before, after);
            Saved saved = new Saved(before, after);
            changes.add(saved);
            return saved;
        }
    }
}
