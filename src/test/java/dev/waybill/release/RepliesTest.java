package dev.waybill.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.json.Json;
import dev.waybill.release.Replies.Correction;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class RepliesTest {
    private static final JsonNode RELEASED = json("{'o': {'status': 'cancelled', 'lines': [1, 2], 'reason': null}}");

    @Test
    void onlyAdditionsPass() {
        assertThat(differences("{'o': {'status': 'cancelled', 'lines': [1, 2, 3], 'reason': null, 'more': 1}}"))
                .isEmpty();
        assertThat(differences("{'o': {'status': 'shipped', 'lines': [1]}}"))
                .containsExactly(
                        "/o/status was \"cancelled\" and is \"shipped\"",
                        "/o/lines/1 was 2 and is missing",
                        "/o/reason was null and is missing");
    }

    @Test
    void aCorrectionMustChangeSomethingThatWasReleased() {
        assertThat(Replies.corrected(
                        RELEASED,
                        List.of(new Correction("o", "/status", "exception"), new Correction("o", "/lines/1", 5))))
                .isEqualTo(json("{'o': {'status': 'exception', 'lines': [1, 5], 'reason': null}}"));
        for (Correction idle :
                List.of(new Correction("o", "/status", "cancelled"), new Correction("typo", "/status", "failed"))) {
            assertThatThrownBy(() -> Replies.corrected(RELEASED, List.of(idle)))
                    .hasMessageContaining("corrects nothing");
        }
    }

    private static Stream<String> differences(String now) {
        return Replies.differences("", RELEASED, json(now));
    }

    private static JsonNode json(String text) {
        return Json.MAPPER.readTree(text.replace('\'', '"'));
    }
}
