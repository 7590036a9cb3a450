package dev.waybill.outbox;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Says when one lane's task pauses may be forgotten. An edit replaces refused work with work that is about to be refused
 * too, so a refusal must have been gone for a while before staff hear that it is over.
 */
final class PauseEndings {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);

    private final Duration wait;
    private final Map<String, Instant> overSince = new HashMap<>();

    PauseEndings(Duration probeInterval) {
        wait = Collections.min(List.of(probeInterval, LONGEST_WAIT));
    }

    List<TaskPause> due(List<TaskPause> pauses, Instant now) {
        List<TaskPause> over =
                pauses.stream().filter(pause -> pause.isOver(now)).toList();
        overSince.keySet().retainAll(over.stream().map(TaskPause::task).toList());
        return over.stream()
                .filter(pause -> pause.fault() == null
                        || !overSince
                                .computeIfAbsent(pause.task(), any -> now)
                                .plus(wait)
                                .isAfter(now))
                .toList();
    }
}
