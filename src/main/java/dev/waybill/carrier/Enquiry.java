package dev.waybill.carrier;

import java.time.LocalDate;
import java.util.List;

/**
 * What a carrier's route is asked.
 *
 * @param numbers letters and digits only, without a barcode's routing data, each once
 * @param notBefore none of them was shipped before this day
 * @param parcels those that have the numbers
 */
public record Enquiry(List<String> numbers, LocalDate notBefore, LocalDate today, List<ParcelDetails> parcels) {
    public static final String VARIABLE = "enquiry";

    public Enquiry(List<String> numbers, LocalDate notBefore, LocalDate today) {
        this(numbers, notBefore, today, List.of());
    }

    public boolean hasNumbers() {
        return !numbers.isEmpty();
    }
}
