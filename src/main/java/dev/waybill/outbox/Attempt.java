package dev.waybill.outbox;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** One try at a piece of work, under a lease. Routes find it in the {@code attempt} variable. */
public final class Attempt {
    public static final String VARIABLE = "attempt";

    /** The variable that is set for work which leaves part of the rate limit to the rest of its lane. */
    public static final String YIELDS = "yields";

    private final long workId;
    private final Work work;
    private final String lease;
    private final int number;
    private final @Nullable Instant refusedAt;
    private final List<LoggedCall> calls = new CopyOnWriteArrayList<>();
    private volatile boolean answered;
    private volatile boolean settled;
    private volatile @Nullable Failure failure;

    Attempt(long workId, Work work, String lease, int number, @Nullable Instant refusedAt) {
        this.workId = workId;
        this.work = work;
        this.lease = lease;
        this.number = number;
        this.refusedAt = refusedAt;
    }

    public Work work() {
        return work;
    }

    /** The order that the work is about. Only for tasks that always have one. */
    public OrderRef order() {
        return requireNonNull(work.order(), "This work is about no order");
    }

    /** The name of the lane's partner. Only for lanes that have one. */
    public String partner() {
        return requireNonNull(work.lane().partner(), "This lane is no partner's");
    }

    /** Counts from 1, and from 1 again after a replay. */
    public int number() {
        return number;
    }

    /** It is stored with the attempt's outcome, if the work is about an order. */
    public void log(LoggedCall log) {
        calls.add(log);
    }

    /** The partner has allowed a call. Work that ends without one says nothing about the credentials. */
    public void noteAnswer() {
        answered = true;
    }

    boolean gotThrough() {
        return answered && failure == null;
    }

    /** When the partner first answered 401 or 403 to this work, if it has. */
    @Nullable
    Instant refusedAt() {
        return refusedAt;
    }

    List<LoggedCall> calls() {
        return calls;
    }

    /** The same for every retry and replay of the work, and new when work of the same key is added again. */
    public long workId() {
        return workId;
    }

    String lease() {
        return lease;
    }

    boolean isSettled() {
        return settled;
    }

    void settle() {
        settled = true;
    }

    @Nullable
    Failure failure() {
        return failure;
    }

    void failed(Failure cause) {
        failure = cause;
    }
}
