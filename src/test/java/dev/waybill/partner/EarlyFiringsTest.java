package dev.waybill.partner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.Rig;
import java.time.Instant;
import java.util.Date;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.quartz.CamelJob;
import org.apache.camel.component.quartz.QuartzComponent;
import org.junit.jupiter.api.Test;
import org.quartz.JobExecutionContext;
import org.quartz.Scheduler;
import org.quartz.TriggerKey;
import org.quartz.impl.JobExecutionContextImpl;
import org.quartz.spi.OperableTrigger;
import org.quartz.spi.TriggerFiredBundle;

class EarlyFiringsTest {
    @Test
    void aFirstFiringThatIsAMillisecondEarlyRunsItsRoute() throws Exception {
        try (Rig rig = new Rig().start()) {
            CamelContext camel = rig.bean(CamelContext.class);
            AtomicInteger runs = new AtomicInteger();
            RouteBuilder.addRoutes(
                    camel,
                    routes -> routes.from("quartz:test/early?trigger.repeatInterval=3600000&triggerStartDelay=3600000")
                            .process(exchange -> runs.incrementAndGet()));
            Scheduler scheduler =
                    camel.getComponent("quartz", QuartzComponent.class).getScheduler();
            JobExecutionContext firing = firingJustBeforeTheStart(scheduler);

            scheduler
                    .getListenerManager()
                    .getTriggerListeners()
                    .forEach(each -> each.triggerFired(firing.getTrigger(), firing));
            new CamelJob().execute(firing);

            assertThat(runs).hasValue(1);
        }
    }

    @SuppressWarnings("JavaUtilDate")
    private static JobExecutionContext firingJustBeforeTheStart(Scheduler scheduler) throws Exception {
        OperableTrigger trigger = (OperableTrigger) scheduler.getTrigger(new TriggerKey("early", "test"));
        Instant start = trigger.getStartTime().toInstant();
        return new JobExecutionContextImpl(
                scheduler,
                new TriggerFiredBundle(
                        scheduler.getJobDetail(trigger.getJobKey()),
                        trigger,
                        null,
                        false,
                        Date.from(start.minusMillis(1)),
                        Date.from(start),
                        null,
                        null),
                new CamelJob());
    }
}
