package dev.waybill.carrier;

import dev.waybill.text.Text;

/** A carrier will not take these boxes to this address. Asking again cannot help, and nothing is wrong with the carrier. */
public final class Declined extends RuntimeException {
    public Declined(String reason) {
        super(Text.oneLine(reason, 300), null, false, false);
    }
}
