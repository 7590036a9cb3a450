package dev.waybill.shipment;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One kind of tracking number.
 *
 * @param shape of the whole text. Where that is a barcode with routing data, its one group is the tracking number
 * @param unchecked how many of the tracking number's first characters the check digit does not cover
 * @param implied digits that the check digit covers, but that are not printed
 * @param weak another carrier's number can fit by chance, as one in ten does where there are only digits to go by
 */
record TrackingFormat(
        Pattern shape,
        @Nullable CheckDigit check,
        int unchecked,
        @Nullable String implied,
        boolean weak) {
    /** The tracking number in the text, if the text is of this kind. */
    Optional<String> read(String bare) {
        Matcher found = shape.matcher(bare);
        return found.matches()
                ? Optional.of(found.group(found.groupCount()))
                        .filter(number -> check == null
                                || check.holdsFor(requireNonNullElse(implied, "") + number.substring(unchecked)))
                : Optional.empty();
    }
}
