package dev.waybill.order;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

public record Address(
        String name,
        @Nullable String company,
        String addressOne,
        @Nullable String addressTwo,
        String townCity,
        @Nullable String regionCode,
        @Nullable String postalCode,
        String countryCode,
        @Nullable String phone) {

    /** The fields that would send a parcel somewhere else. Case, spacing and the phone number do not. */
    public List<String> differencesFrom(Address other) {
        if (equals(other)) {
            return List.of();
        }
        Map<String, String> theirs = other.label();
        return label().entrySet().stream()
                .filter(field -> !field.getValue().equals(theirs.get(field.getKey())))
                .map(Map.Entry::getKey)
                .toList();
    }

    private Map<String, String> label() {
        Map<String, String> label = new LinkedHashMap<>();
        label.put("name", plain(name));
        label.put("company", plain(company));
        label.put("addressOne", plain(addressOne));
        label.put("addressTwo", plain(addressTwo));
        label.put("townCity", plain(townCity));
        label.put("regionCode", plain(regionCode));
        label.put("postalCode", plain(postalCode).replace(" ", ""));
        label.put("countryCode", countryCode);
        return label;
    }

    private static String plain(@Nullable String text) {
        return text == null ? "" : text.replaceAll("\\s+", " ").toLowerCase(Locale.ROOT);
    }

    /** Keeps the address out of logs. */
    @Override
    public String toString() {
        return "an address in " + countryCode;
    }
}
