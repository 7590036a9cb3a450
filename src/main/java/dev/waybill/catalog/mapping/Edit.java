package dev.waybill.catalog.mapping;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One change to a mapping. A null value removes what is there. */
sealed interface Edit {
    Mapping apply(Mapping mapping);

    sealed interface OfLink extends Edit {
        Side side();

        String source();

        Link apply(Link link);

        @Override
        default Mapping apply(Mapping mapping) {
            Link link = apply(mapping.links(side()).getOrDefault(source(), Link.NONE));
            return mapping.withLinks(
                    side(), put(mapping.links(side()), source(), link.equals(Link.NONE) ? null : link));
        }
    }

    record Primary(
            Side side, String source, String type, @Nullable String value) implements OfLink {
        @Override
        public Link apply(Link link) {
            return new Link(put(link.primary(), type, value), link.additional(), link.metadata());
        }
    }

    record Additional(
            Side side, String source, String name, @Nullable String value) implements OfLink {
        @Override
        public Link apply(Link link) {
            Map<String, String> others = new TreeMap<>(link.additional());
            // These two are read in any case, so an older spelling would be a second value.
            if (name.equalsIgnoreCase("cost") || name.equalsIgnoreCase("currency")) {
                others.keySet().removeIf(name::equalsIgnoreCase);
            }
            return new Link(link.primary(), put(others, name, value), link.metadata());
        }
    }

    record Metadata(
            Side side, String source, String name, @Nullable JsonNode value) implements OfLink {
        @Override
        public Link apply(Link link) {
            return new Link(link.primary(), link.additional(), put(link.metadata(), name, value));
        }
    }

    record Unlink(Side side, String source) implements OfLink {
        @Override
        public Link apply(Link link) {
            return Link.NONE;
        }
    }

    record OwnIdentifier(String name, @Nullable String value) implements Edit {
        @Override
        public Mapping apply(Mapping mapping) {
            return mapping.withIdentifiers(put(mapping.identifiers(), name, value));
        }
    }

    /** A bundle's components are replaced as a whole. */
    record Components(Map<String, Integer> components) implements Edit {
        @Override
        public Mapping apply(Mapping mapping) {
            return mapping.withComponents(components);
        }
    }

    private static <V> Map<String, V> put(Map<String, V> map, String key, @Nullable V value) {
        Map<String, V> changed = new TreeMap<>(map);
        changed.compute(key, (same, old) -> value);
        return changed;
    }
}
