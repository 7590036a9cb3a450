package dev.waybill.shipment;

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
}
