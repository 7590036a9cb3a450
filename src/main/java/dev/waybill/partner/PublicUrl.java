package dev.waybill.partner;

import dev.waybill.api.ApiException;
import dev.waybill.config.Format;
import dev.waybill.config.Section;
import org.jspecify.annotations.Nullable;

/** Where partners and browsers reach this service. */
public record PublicUrl(@Nullable String base) {
    public static PublicUrl read(Section waybill) {
        return new PublicUrl(waybill.optional(
                "public-url",
                Format.matching("https?://[\\w.:\\[\\]-]+(/[\\w./~-]*)?", "an http or https URL with no query")));
    }

    /** @throws ApiException 409, if it is not configured */
    public String of(String path) {
        if (base == null) {
            throw ApiException.conflict("Set waybill.public-url to the address at which partners reach Waybill.");
        }
        return base.replaceAll("/+$", "") + path;
    }
}
