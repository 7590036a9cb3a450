package dev.waybill.outbox;

import java.util.Optional;

/** Says in a dead letter what its work holds, whichever step failed. These are found as Spring beans. */
public interface DeadLetterDetails {
    /** Whole sentences to follow the reason. They do not affect which letters are grouped together. */
    Optional<String> about(Work work);
}
