package dev.waybill.carrier;

import java.time.LocalDate;
import java.util.List;

/**
 * What a carrier's route is asked.
 *
 * @param numbers letters and digits only, each once
 * @param notBefore none of them was shipped before this day
 */
public record Enquiry(List<String> numbers, LocalDate notBefore, LocalDate today) {
    public static final String VARIABLE = "enquiry";

    public boolean hasNumbers() {
        return !numbers.isEmpty();
    }
}
