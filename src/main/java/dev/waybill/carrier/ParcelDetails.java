package dev.waybill.carrier;

import dev.waybill.shipment.CarrierDirectory;
import java.time.Instant;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What may be needed, beside its number, to ask about a parcel. Text that is not known is empty. Its components are its
 * stored form.
 *
 * @param shipmentId its provider's own
 * @param carrier the key in {@code carrier-directory.json}
 * @param carrierName as its sender wrote it
 * @param countryCode where it is going
 * @param replacesLabel its shipment had another number before
 * @param earlierScanAt the last scan under such a number
 */
public record ParcelDetails(
        String number,
        String shipmentId,
        String carrier,
        String carrierName,
        String countryCode,
        String postalCode,
        boolean replacesLabel,
        @Nullable Instant earlierScanAt) {
    /** What a tracker is sent: the number without a barcode's routing data. */
    public String ownNumber() {
        return CarrierDirectory.ownNumber(number);
    }

    /** Whether this is its number, however it is written. */
    public boolean hasNumber(String written) {
        return CarrierDirectory.isSameNumber(number, written);
    }

    /** Whether the carrier's name holds these words, which are a regular expression in lower case. */
    public boolean nameHas(String words) {
        String name = carrierName
                .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", " ");
        return Pattern.compile("\\b(" + words + ")\\b").matcher(name).find();
    }

    /** Keeps the postcode out of logs. */
    @Override
    public String toString() {
        return "parcel " + number;
    }
}
