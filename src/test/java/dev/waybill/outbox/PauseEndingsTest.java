package dev.waybill.outbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class PauseEndingsTest {
    static final List<TaskPause> REFUSED = List.of(new TaskPause("read", Instant.EPOCH, "403", 1, null, true));
    static final List<TaskPause> GONE = List.of(new TaskPause("read", Instant.EPOCH, "403", 1, null, false));

    @Test
    void aRefusalThatComesBackAtOnceWasNeverOver() {
        PauseEndings endings = new PauseEndings(Duration.ofMinutes(5));

        assertThat(endings.due(GONE, Instant.ofEpochSecond(0))).isEmpty();
        assertThat(endings.due(REFUSED, Instant.ofEpochSecond(10))).isEmpty();
        assertThat(endings.due(GONE, Instant.ofEpochSecond(20))).isEmpty();
        assertThat(endings.due(GONE, Instant.ofEpochSecond(35))).isEqualTo(GONE);
    }
}
