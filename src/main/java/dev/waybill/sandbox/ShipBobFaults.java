package dev.waybill.sandbox;

import dev.waybill.sandbox.ShipBobSandbox.Fault;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The faults planned for coming calls, and what each does to its call. */
final class ShipBobFaults {
    /** The calls that a run of faults is aimed at. */
    record Target(String operation, String orderNumber) {
        static final Target LIST = new Target("list", "");
        static final Target CHANGE = new Target("change", "");

        static Target create(String orderNumber) {
            return new Target("create", orderNumber);
        }

        static Target cancel(String orderNumber) {
            return new Target("cancel", orderNumber);
        }
    }

    private final Map<Target, Queue<Fault>> planned = new HashMap<>();

    synchronized void plan(Target target, Fault... faults) {
        planned.computeIfAbsent(target, key -> new ArrayDeque<>()).addAll(List.of(faults));
    }

    synchronized void clear() {
        planned.clear();
    }

    /** Runs the operation, or not, as the target's next fault dictates. */
    Reply around(Target target, Supplier<Reply> operation) {
        Fault fault = next(target);
        if (fault == null) {
            return operation.get();
        }
        return switch (fault) {
            case UNAVAILABLE -> Reply.empty(503);
            case HTML_ERROR -> ShipBobErrors.cdnTimeout();
            case THROTTLED -> ShipBobErrors.throttled(2);
            case HANG -> Reply.HANG;
            case LOSE_REPLY, HANG_AFTER_STORING -> {
                Reply unused = operation.get();
                yield fault == Fault.LOSE_REPLY ? Reply.DROP : Reply.HANG;
            }
        };
    }

    private synchronized @Nullable Fault next(Target target) {
        Queue<Fault> faults = planned.get(target);
        return faults == null ? null : faults.poll();
    }
}
