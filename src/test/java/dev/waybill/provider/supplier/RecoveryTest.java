package dev.waybill.provider.supplier;

import static dev.waybill.provider.supplier.MemoryDispatch.REFERENCE;
import static dev.waybill.provider.supplier.MemoryDispatch.TEXT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.waybill.config.Section;
import dev.waybill.outbox.Failure;
import dev.waybill.provider.supplier.MemoryServer.Kind;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Stops a delivery at every pair of its steps, by a crash or a lost connection, and counts what the supplier gets. */
class RecoveryTest {
    private static final String STAGED = "";
    private static final String DONE_FILE = "done-file: .done";
    private static final String DIRECT = "direct-upload: true";
    private static final String UNIQUE = "1001-" + REFERENCE + ".csv";
    private static final int STEPS = 28;
    private static final Map<String, Section> SETTINGS = new HashMap<>();

    private enum Mishap {
        CRASH,
        LOST_CONNECTION,
        CRASH_THEN_CANCELLATION
    }

    private static final class Crash extends RuntimeException {
        Crash() {
            super(null, null, false, false);
        }
    }

    @ParameterizedTest
    @EnumSource
    void nothingArrivesTwiceAndNoOutcomeIsWrong(Kind kind) {
        for (String manner : List.of(STAGED, DONE_FILE, DIRECT)) {
            for (String name : List.of(UNIQUE, "1001.csv")) {
                for (Mishap mishap : Mishap.values()) {
                    for (int first = 0; first < STEPS; first++) {
                        for (int second = first; second < STEPS; second++) {
                            play(kind, manner, name, mishap, first, second);
                        }
                    }
                }
            }
        }
    }

    private static void play(Kind kind, String manner, String name, Mishap mishap, int first, int second) {
        MemoryServer server = new MemoryServer(kind, manner.equals(DONE_FILE));
        MemoryDispatch dispatch = new MemoryDispatch(zone(server, manner), name);
        AtomicInteger steps = new AtomicInteger();
        server.mishap = () -> {
            int step = steps.getAndIncrement();
            if (step == first || step == second) {
                throw mishap == Mishap.LOST_CONNECTION ? Failure.of(Failure.Kind.TRANSIENT, "Lost") : new Crash();
            }
        };
        if (mishap != Mishap.LOST_CONNECTION) {
            dispatch.beforeCommit = server.mishap;
        }

        // A person who is asked only replays, which is no word that the file never arrived.
        for (int attempt = 0; attempt < 8 && dispatch.providerReference == null; attempt++) {
            try {
                if (dispatch.wanted || dispatch.inDoubt()) {
                    dispatch.attempt();
                }
            } catch (Crash | Failure stopped) {
                dispatch.wanted = mishap != Mishap.CRASH_THEN_CANCELLATION;
            }
        }

        String story = "%s [%s] %s, %s at steps %d and %d".formatted(kind, manner, name, mishap, first, second);
        if (dispatch.providerReference != null) {
            assertThat(server.received()).as(story).containsExactly(TEXT);
        } else {
            assertThat(server.received()).as(story).hasSizeLessThanOrEqualTo(dispatch.inDoubt() ? 1 : 0);
        }
        if (manner.equals(STAGED)) {
            assertThat(Collections.frequency(server.files.values(), TEXT))
                    .as("%s leaves no complete copy that is not accounted for", story)
                    .isLessThanOrEqualTo(dispatch.inDoubt() || dispatch.providerReference != null ? 1 : 0);
        }
        if (manner.equals(STAGED) && (kind == Kind.ORDINARY || kind == Kind.COLLECTS_AT_ONCE)) {
            assertThat(dispatch.inDoubt()).as("%s needs no person", story).isFalse();
            assertThat(dispatch.providerReference != null || !dispatch.wanted)
                    .as(story)
                    .isTrue();
        }
    }

    @Test
    void aFileThatIsSweptAwayBeforeItsReleaseWasSentGoesToAPerson() {
        for (String manner : List.of(STAGED, DONE_FILE)) {
            for (int step = 0; step < STEPS; step++) {
                MemoryServer server = new MemoryServer(Kind.ORDINARY, manner.equals(DONE_FILE));
                MemoryDispatch dispatch = new MemoryDispatch(zone(server, manner), UNIQUE);
                AtomicInteger left = new AtomicInteger(step);
                server.mishap = () -> {
                    if (left.getAndDecrement() == 0) {
                        throw Failure.of(Failure.Kind.TRANSIENT, "Lost");
                    }
                };
                var unused = catchThrowable(dispatch::attempt);
                if (server.releases == 0 && dispatch.inDoubt()) {
                    server.files.clear();

                    assertThatThrownBy(dispatch::attempt, "[%s] at step %d", manner, step)
                            .hasMessageContaining("Ask the supplier");
                }
            }
        }
    }

    @Test
    void aCompleteCopyThatCannotBeDeletedIsNamedAndStaysInDoubt() {
        MemoryServer server = new MemoryServer(Kind.FORBIDS_RENAMES_AND_DELETES, false);
        MemoryDispatch first = new MemoryDispatch(zone(server, STAGED), UNIQUE);
        Failure refused = catchThrowableOfType(Failure.class, first::attempt);
        String left = server.files.keySet().iterator().next();
        assertThat(refused.kind()).isEqualTo(Failure.Kind.UNKNOWN_OUTCOME);
        assertThat(refused.reason()).contains("Cannot rename", left, "Ask the supplier");

        MemoryDispatch direct = new MemoryDispatch(zone(server, DIRECT), UNIQUE);
        direct.note = first.note;
        first.wanted = false;

        for (MemoryDispatch later : List.of(first, direct)) {
            assertThatThrownBy(later::attempt).hasMessageContainingAll(left, "Ask the supplier");
            assertThat(later.inDoubt()).isTrue();
        }
        assertThat(server.files).containsOnlyKeys(left);
    }

    @Test
    void theFirstReleasesNotesAreUnderstood() {
        MemoryServer server = new MemoryServer(Kind.ORDINARY, false);
        server.files.put("/orders/.a.part", TEXT);
        MemoryDispatch staged = new MemoryDispatch(zone(server, STAGED), UNIQUE);
        staged.note = "{\"temporary\":\"/orders/.a.part\",\"target\":\"/orders/a.csv\",\"withdrawn\":false}";
        MemoryDispatch collected = new MemoryDispatch(zone(server, DONE_FILE), UNIQUE);
        collected.note = "/orders/b.csv";

        staged.attempt();
        collected.attempt();

        assertThat(server.files).containsOnlyKeys("/orders/a.csv");
        assertThat(staged.providerReference).isEqualTo("memory:/orders/a.csv");
        assertThat(collected.providerReference).isEqualTo("memory:/orders/b.csv");
    }

    @Test
    void theFirstReleasesRouteCarriesADirectUpload() {
        MemoryServer server = new MemoryServer(Kind.FORBIDS_RENAMES, false);
        MemoryDispatch dispatch = new MemoryDispatch(zone(server, DIRECT), UNIQUE);

        dispatch.takeStagedSteps();

        assertThat(dispatch.providerReference).isEqualTo("memory:/orders/" + UNIQUE);
        assertThat(server.files).isEqualTo(Map.of("/orders/" + UNIQUE, TEXT));
    }

    @Test
    void aChangeOfSettingsIsNoReasonToSendAgain() {
        MemoryServer server = new MemoryServer(Kind.TAKES_EVERY_UPLOAD, false);
        MemoryDispatch before = new MemoryDispatch(zone(server, STAGED), UNIQUE);
        assertThatThrownBy(before::attempt).hasMessageContaining("set direct-upload: true");
        MemoryDispatch after = new MemoryDispatch(zone(server, DIRECT), UNIQUE);
        after.note = before.note;

        assertThatThrownBy(after::attempt).hasMessageContaining("Ask the supplier");
        assertThat(server.received()).containsExactly(TEXT);
    }

    private static DropZone zone(MemoryServer server, String manner) {
        return DropZone.read(server, "/orders", SETTINGS.computeIfAbsent(manner, MemoryDispatch::section));
    }
}
