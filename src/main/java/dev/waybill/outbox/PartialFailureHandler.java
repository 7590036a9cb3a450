package dev.waybill.outbox;

/** Lets a batch outlive a failure that may belong to just one of its items. Handlers are found as Spring beans. */
public interface PartialFailureHandler {

    /**
     * Is asked, outside any transaction, before a failed attempt is rescheduled or becomes a dead letter.
     *
     * @return true if it has finished the attempt itself, having queued whatever should come next
     */
    boolean takesOver(Attempt attempt, Failure failure);
}
