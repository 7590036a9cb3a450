package dev.waybill.outbox;

import static dev.waybill.testing.Rig.soon;
import static dev.waybill.testing.Rig.texts;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.storage.Database;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.context.annotation.Bean;
import tools.jackson.databind.JsonNode;

/** What waits when a partner refuses some calls, or a task yields. The lane has one worker, so its order is certain. */
@ParameterizedClass
@EnumSource(Storage.class)
class RefusalsTest {
    private static final Lane LANE = new Lane("depot");
    private static final String ROUTE = """
            - route:
                routeConfigurationId: outbox
                from: {uri: "outbox:depot/%s", steps: [{process: {ref: depotAnswers}}]}
            """;
    private static final Duration PAST_A_PROBE = Duration.ofMinutes(6);

    static final List<String> tried = new CopyOnWriteArrayList<>();
    static volatile Predicate<String> refuses;
    static volatile boolean budgetIsSpent;
    static Rig rig;

    static class Depot {
        @Bean
        Processor depotAnswers() {
            return Depot::answer;
        }

        static void answer(Exchange exchange) {
            String subject = exchange.getMessage().getBody(String.class);
            boolean refused = refuses.test(subject);
            tried.add(subject);
            if (budgetIsSpent && exchange.getVariable(Attempt.YIELDS) != null) {
                throw Failure.yielded("Spent", Duration.ofMinutes(1));
            } else if (refused) {
                throw Failure.forbidden("depot answered 403");
            } else if (!subject.equals("needs no call")) {
                exchange.getVariable(Attempt.VARIABLE, Attempt.class).noteAnswer();
            }
        }
    }

    @Parameter
    Storage storage;

    private int pausesBefore;
    private int resumesBefore;

    @BeforeParameterizedClassInvocation
    static void start(Storage storage) throws IOException {
        rig = new Rig().with(Depot.class);
        Path routes = Files.createDirectory(rig.sandbox.folder().resolve("own-routes"));
        Files.writeString(
                routes.resolve("depot.yaml"),
                Stream.of("send", "count", "audit?yields=true")
                        .map(ROUTE::formatted)
                        .collect(joining()));
        rig.start(storage.overlay(), "waybill: {retry: {delays: [5m]}, routes-dir: '" + routes + "'}");
        assertThat(lane().path("workers").asInt()).isOne();
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        rig.close();
    }

    @BeforeEach
    void refuseWhatIsBad() {
        tried.clear();
        refuses = subject -> subject.startsWith("bad");
        pausesBefore = events("partner.paused");
        resumesBefore = events("partner.resumed");
    }

    @AfterEach
    void endWell() {
        refuses = subject -> false;
        budgetIsSpent = false;
        rig.bean(LaneBoard.class).resume(LANE);
        rig.awaitQuiet("depot");
        awaitNoFault();
        assertThat(lane().path("pausedTasks")).isEmpty();
    }

    @Test
    void refusedWorkWaitsAloneAndTheLaneAlertsOnce() {
        add("send", "bad 1");
        add("count", "bad 2");
        complete("send", "good");

        assertThat(lane().path("fault").asString()).isEqualTo("depot answered 403");
        assertThat(texts(lane().path("pausedTasks"), "task")).containsExactly("count", "send");
        assertThat(texts(lane().path("pausedTasks"), "refused")).containsOnly("1");
        assertThat(lane().path("retrying").asInt()).isZero();

        refuses = subject -> false;
        rig.clock.advance(PAST_A_PROBE);
        awaitNoFault();
        assertThat(events("partner.paused")).isEqualTo(pausesBefore + 1);
        assertThat(events("partner.resumed")).isEqualTo(resumesBefore + 1);
    }

    @Test
    void tenRefusalsInARowCloseTheTaskUntilAProbeGetsThrough() {
        IntStream.range(0, 11).forEach(n -> add("send", "bad " + n));
        complete("count", "other task");
        assertThat(tried).hasSize(11).doesNotContain("bad 10");
        assertThat(lane().at("/pausedTasks/0/pausedUntil").isNull()).isFalse();

        tried.clear();
        rig.clock.advance(PAST_A_PROBE);
        complete("count", "other task");
        soon().until(() -> tried.contains("bad 10"));
        add("send", "good");
        complete("count", "other task");
        assertThat(tried).containsExactlyInAnyOrder("bad 10", "other task", "other task");

        tried.clear();
        rig.clock.advance(PAST_A_PROBE);
        soon().until(() -> tried.size() == 12);
        assertThat(tried.get(0)).isEqualTo("good");
        complete("send", "still open");
    }

    @Test
    void aDayOfRefusalsIsADeadLetterOnlyIfOtherWorkGetsThrough() {
        add("send", "bad");
        complete("send", "needs no call");
        rig.clock.advance(Duration.ofHours(25));
        complete("send", "needs no call");
        rig.clock.advance(PAST_A_PROBE);
        complete("send", "good");
        assertThat(tried).filteredOn("bad"::equals).hasSize(3);
        assertThat(rig.deadLetters("403")).isEmpty();

        rig.clock.advance(PAST_A_PROBE);
        JsonNode letter = rig.awaitDeadLetter("Refused for a day");
        awaitNoFault();

        rig.replay(letter);
        soon().until(() -> lane().hasNonNull("fault"));
        assertThat(rig.deadLetters("403")).isEmpty();
    }

    @Test
    void aScheduleDoesNotHurryARefusedChoreButNewCredentialsDo() {
        Work chore = Work.chore(LANE, "count", "bad");
        outbox().hurry(chore);
        complete("send", "good");
        outbox().hurry(chore);
        complete("send", "good");
        assertThat(tried).containsOnlyOnce("bad");

        refuses = subject -> false;
        outbox().probePausedLanes();
        rig.awaitQuiet("depot");
    }

    @Test
    void withdrawingTheRefusedWorkEndsTheFault() {
        Work work = add("send", "bad");
        soon().until(() -> lane().hasNonNull("fault"));

        outbox().withdraw(work.key());

        awaitNoFault();
        assertThat(events("partner.resumed")).isEqualTo(resumesBefore + 1);
    }

    @Test
    void staffHearAgainWhenAnOldRefusalOfAChoreSpreadsToOrders() {
        add("count", "bad");
        complete("send", "good");
        rig.clock.advance(Duration.ofHours(2));

        for (String id : List.of("A", "B")) {
            outbox().add(new Work(id, LANE, "send", new OrderRef("shop", id), "bad", Work.Sequencing.FREE));
        }
        complete("send", "good");

        assertThat(events("partner.paused")).isEqualTo(pausesBefore + 2);
    }

    @Test
    void yieldingWorkGoesLast() {
        rig.bean(Database.class).write(() -> {
            add("audit", "audit");
            add("send", "first");
            add("count", "second");
        });

        soon().untilAsserted(() -> assertThat(tried).containsExactly("first", "second", "audit"));
    }

    @Test
    void yieldingWorkIsNotStarved() {
        refuses = subject -> {
            if (subject.equals("load") && !tried.contains("audit")) {
                add("send", "load");
            }
            return false;
        };
        rig.bean(Database.class).write(() -> {
            add("audit", "audit");
            add("send", "load");
        });

        soon().until(() -> tried.contains("audit"));
        assertThat(tried.get(0)).isEqualTo("load");
    }

    @Test
    void aYieldingTaskWaitsForTheRateLimitAsOneAndIsNoFault() {
        budgetIsSpent = true;
        IntStream.range(0, 5).forEach(n -> add("audit", "audit"));
        soon().until(() -> !lane().path("pausedTasks").isEmpty());
        complete("send", "good");

        assertThat(tried).containsExactly("audit", "good");
        assertThat(lane().path("fault").isNull()).isTrue();

        budgetIsSpent = false;
        rig.clock.advance(Duration.ofMinutes(1));
        rig.awaitQuiet("depot");
        assertThat(events("partner.resumed")).isEqualTo(resumesBefore);
    }

    private static Work add(String task, String subject) {
        Work work = Work.once(LANE, task, subject);
        outbox().add(work);
        return work;
    }

    /** Once it is done, all that was due before it and allowed to go has been tried. */
    private static void complete(String task, String subject) {
        String key = add(task, subject).key();
        soon().until(() -> !outbox().has(key));
    }

    /** A fault ends when nothing has been refused for some seconds. */
    private static void awaitNoFault() {
        soon().until(() -> {
            rig.clock.advance(Duration.ofSeconds(1));
            return lane().path("fault").isNull();
        });
    }

    private static Outbox outbox() {
        return rig.bean(Outbox.class);
    }

    private static JsonNode lane() {
        return rig.lane("depot");
    }

    private static int events(String type) {
        return rig.api
                .get("/events?limit=1000&type=" + type)
                .json()
                .path("items")
                .size();
    }
}
