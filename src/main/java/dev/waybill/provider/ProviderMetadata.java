package dev.waybill.provider;

import dev.waybill.json.Worded;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** @param key the {@code type} in the configuration */
public record ProviderMetadata(String key, String displayName, ApiStyle apiStyle, Set<Capability> capabilities) {
    public enum ApiStyle implements Worded {
        REST,
        GRAPHQL,
        SFTP,
        /** People do the work, or a team's own routes do. */
        OTHER
    }

    ProviderMetadata with(Set<Capability> more) {
        return new ProviderMetadata(
                key,
                displayName,
                apiStyle,
                Stream.concat(capabilities.stream(), more.stream()).collect(Collectors.toUnmodifiableSet()));
    }
}
