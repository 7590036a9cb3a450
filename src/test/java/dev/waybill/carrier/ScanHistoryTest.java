package dev.waybill.carrier;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.OffsetDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScanHistoryTest {
    static Scan scan(String code, String place, String time) {
        OffsetDateTime at = OffsetDateTime.parse("2026-12-02T" + time);
        return new Scan(code, "", place, at.toLocalDateTime(), at.toInstant(), null, false);
    }

    @ParameterizedTest
    @CsvSource({
        "I, US, 09:00Z, I, 'BANGOR, ME, US', 09:00Z",
        "I, Portland, 09:00Z, I, Bangor, 09:00Z",
        "I, US, 09:00Z, I 005 AR, US, 09:00Z",
        "I, US, 09:00Z, I, US, 09:00-05:00",
        "I, US, 09:00Z, I, US, 10:00:00.123+01:00"
    })
    void aScanThatIsFilledInOrCorrectedIsStillOne(
            String code, String place, String time, String laterCode, String laterPlace, String laterTime) {
        Scan later = scan(laterCode, laterPlace, laterTime);
        assertThat(ScanHistory.merge(List.of(scan(code, place, time)), List.of(later)))
                .containsExactly(later);
    }

    @Test
    void aReplyWithLessInItTakesNothingBack() {
        List<Scan> stored = List.of(scan("PU", "MEMPHIS, US", "08:00Z"), scan("AR", "BANGOR, ME, US", "09:00Z"));
        assertThat(ScanHistory.merge(stored, List.of(scan("AR", "US", "09:00Z"))))
                .isEqualTo(stored);
    }

    @Test
    void differentScansAtOneTimeAreAllKept() {
        List<Scan> reply = List.of(
                scan("AR", "BANGOR", "00:00Z"), scan("AR", "PORTLAND", "00:00Z"), scan("DP", "BANGOR", "00:00Z"));
        assertThat(ScanHistory.merge(reply.subList(0, 1), reply)).isEqualTo(reply);
        assertThat(ScanHistory.merge(reply, reply)).isEqualTo(reply);
    }

    @Test
    void repeatsAreJoinedWhetherStoredOrInOneReply() {
        Scan full = scan("AR", "BANGOR, US", "09:00Z");
        Scan bare = scan("AR", "US", "09:00Z");
        assertThat(ScanHistory.merge(List.of(bare, full), List.of(full))).containsExactly(full);
        assertThat(ScanHistory.merge(List.of(), List.of(full, bare, full))).containsExactly(full);
    }
}
