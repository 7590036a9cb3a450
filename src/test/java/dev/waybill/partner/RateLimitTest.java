package dev.waybill.partner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.RateLimit.Quota;
import dev.waybill.partner.RateLimit.Window;
import dev.waybill.storage.Database;
import dev.waybill.storage.StorageSettings;
import dev.waybill.testing.TestClock;
import dev.waybill.text.Text;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.DefaultExchange;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RateLimitTest {
    private static final Call CALL = Call.get("/");

    @AutoClose
    static final DefaultCamelContext camel = new DefaultCamelContext();

    @AutoClose
    static Database database;

    final TestClock clock = new TestClock();

    @BeforeAll
    static void open(@TempDir Path folder) {
        database = new Database(new StorageSettings(folder, null));
    }

    RateLimit limit(Quota quota) {
        return new RateLimit(Text.newId(), quota, Duration.ofSeconds(1), database, clock);
    }

    /** How many calls get past the limits, the last of which is the minute's. */
    static int calls(boolean yields, RateLimit... limits) {
        int made = 0;
        for (int tries = 0; tries < 12; tries++) {
            Exchange exchange = new DefaultExchange(camel);
            if (yields) {
                exchange.setVariable(Attempt.YIELDS, true);
            }
            try {
                Stream.of(limits).forEach(limit -> limit.takeSlot(CALL, exchange));
                limits[limits.length - 1].endCall(exchange);
                made++;
            } catch (Failure spent) {
                assertThat(spent.costsAnAttempt()).isFalse();
            }
        }
        return made;
    }

    @ParameterizedTest
    @EnumSource
    void workThatYieldsLeavesAFifthOfASharedQuota(Window window) {
        RateLimit shared = limit(new Quota(10, window));
        assertThat(List.of(calls(true, shared), calls(false, shared))).containsExactly(8, 2);
        assertThat(calls(true, limit(new Quota(10, window, false, false)))).isEqualTo(10);
    }

    @Test
    void aCallThatMustWaitForItsMinuteCostsNothingOfTheDay() {
        RateLimit day = limit(new Quota(3, Window.DAY, false, false));
        RateLimit everyFiveSeconds = limit(new Quota(12, Window.MINUTE, false, true));
        assertThat(IntStream.of(0, 3, 3, 6, 6).map(seconds -> {
                    clock.advance(Duration.ofSeconds(seconds));
                    return calls(true, day, everyFiveSeconds);
                }))
                .containsExactly(1, 0, 1, 1, 0);
    }
}
