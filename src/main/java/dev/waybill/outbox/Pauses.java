package dev.waybill.outbox;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that holds one lane back at one moment. */
record Pauses(LanePauses.@Nullable Pause wholeLane, List<TaskPause> tasks) {
    Optional<TaskPause> task(String name) {
        return tasks.stream().filter(pause -> pause.task().equals(name)).findFirst();
    }

    boolean hasFault() {
        return fault() != null;
    }

    /** The whole lane's fault, or else those of its tasks. */
    @Nullable
    String fault() {
        if (wholeLane != null && wholeLane.fault() != null) {
            return wholeLane.fault();
        }
        List<String> faults = tasks.stream()
                .flatMap(pause -> Stream.ofNullable(pause.fault()))
                .distinct()
                .toList();
        return faults.isEmpty() ? null : String.join(". ", faults);
    }
}
