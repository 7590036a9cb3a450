package dev.waybill.shipment;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

public record Tracking(
        @Nullable String carrier,
        @Nullable String number,
        @Nullable String url) {
    /** A link comes from a partner and ends up in a page, so anything but http or https is dropped. */
    public Tracking {
        if (url != null && !url.matches("(?i)https?://\\S+")) {
            url = null;
        }
    }

    /** A number without the spaces, hyphens and case that people add to it. */
    public static String bare(String number) {
        return number.replaceAll("[\\s\\u00A0-]", "").toUpperCase(Locale.ROOT);
    }

    /** A link holds the number, so it goes with it. */
    Tracking withNumberOf(Tracking earlier) {
        return new Tracking(carrier, earlier.number, earlier.url != null ? earlier.url : url);
    }

    /** The same parcel, with what a later report adds or corrects. */
    public Tracking completedBy(Tracking later) {
        return new Tracking(
                later.carrier != null ? later.carrier : carrier,
                number != null ? number : later.number,
                later.url != null ? later.url : url);
    }
}
