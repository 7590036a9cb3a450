package dev.waybill.partner;

import org.apache.camel.CamelContext;
import org.apache.camel.component.quartz.QuartzComponent;
import org.apache.camel.spring.boot.CamelContextConfiguration;
import org.quartz.JobExecutionContext;
import org.quartz.Trigger;
import org.quartz.listeners.TriggerListenerSupport;
import org.quartz.spi.MutableTrigger;
import org.springframework.stereotype.Component;

/**
 * Quartz can fire a millisecond or two early, and Camel skips a firing that comes before its schedule's start. A partner's
 * first poll would then wait for a whole interval.
 */
@Component
class EarlyFirings extends TriggerListenerSupport implements CamelContextConfiguration {
    @Override
    public void beforeApplicationStart(CamelContext camel) {
        camel.getComponent("quartz", QuartzComponent.class)
                .addScheduleInitTask(scheduler -> scheduler.getListenerManager().addTriggerListener(this));
    }

    @Override
    public void afterApplicationStart(CamelContext camel) {
        // Camel starts the scheduler.
    }

    @Override
    public String getName() {
        return "early-firings";
    }

    /** The trigger is this firing's own copy, so the schedule stays as it is. */
    @Override
    @SuppressWarnings("JavaUtilDate") // Quartz has no other.
    public void triggerFired(Trigger trigger, JobExecutionContext firing) {
        if (trigger instanceof MutableTrigger copy && firing.getFireTime().before(trigger.getStartTime())) {
            copy.setStartTime(firing.getFireTime());
        }
    }
}
