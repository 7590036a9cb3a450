package dev.waybill.outbox;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses what one lane runs next: probes of closed tasks, then the longest due, with yielding tasks last. */
final class WorkPicker {
    /** Under steady load, yielding work still gets one place this often. */
    private static final Duration LONGEST_YIELD = Duration.ofSeconds(1);

    private final Lane lane;
    private final Set<String> yielding;
    private final WorkTable table;
    private @Nullable Instant passedOverSince;

    /** @param yielding the lane's tasks that go after its other work */
    WorkPicker(Lane lane, Set<String> yielding, WorkTable table) {
        this.lane = lane;
        this.yielding = yielding;
        this.table = table;
    }

    /** @param probing the closed tasks that have a probe in flight */
    List<Long> pick(int most, List<TaskPause> pauses, Set<String> probing, Instant now) {
        List<Long> picked = new ArrayList<>();
        List<String> barred = new ArrayList<>();
        for (TaskPause pause : pauses) {
            if (pause.isWaiting(now)) {
                barred.add(pause.task());
            } else if (pause.isClosed()) {
                barred.add(pause.task());
                if (picked.size() < most && !probing.contains(pause.task())) {
                    table.probe(lane, pause.task(), now).ifPresent(picked::add);
                }
            }
        }
        if (picked.size() < most) {
            inTurn(most - picked.size(), barred, now).forEach(ready -> picked.add(ready.id()));
        }
        return picked;
    }

    /** It takes a second query only when yielding work is at the head of the queue. */
    private List<WorkTable.Ready> inTurn(int most, List<String> barred, Instant now) {
        List<WorkTable.Ready> head = table.ready(lane, barred, now, most);
        List<WorkTable.Ready> patient = head.stream().filter(this::yields).toList();
        if (patient.isEmpty() || head.size() < most) {
            passedOverSince = null;
            return head;
        }
        List<WorkTable.Ready> chosen = new ArrayList<>(table.ready(
                lane, Stream.concat(barred.stream(), yielding.stream()).toList(), now, most));
        boolean overdue =
                passedOverSince != null && !passedOverSince.plus(LONGEST_YIELD).isAfter(now);
        if (overdue || chosen.size() < most) {
            passedOverSince = null;
        } else if (passedOverSince == null) {
            passedOverSince = now;
        }
        chosen.addAll(Math.min(chosen.size(), overdue ? most - 1 : most), patient);
        return chosen.subList(0, most);
    }

    private boolean yields(WorkTable.Ready ready) {
        return yielding.contains(ready.task());
    }
}
