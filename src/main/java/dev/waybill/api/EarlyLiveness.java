package dev.waybill.api;

import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.LivenessState;
import org.springframework.context.ApplicationContext;
import org.springframework.stereotype.Component;

/** Spring reports a process as broken until it has started, and a supervisor would end a long start for that. */
@Component
class EarlyLiveness implements SmartInitializingSingleton {
    private final ApplicationContext context;

    EarlyLiveness(ApplicationContext context) {
        this.context = context;
    }

    /** Before Tomcat listens. */
    @Override
    public void afterSingletonsInstantiated() {
        AvailabilityChangeEvent.publish(context, LivenessState.CORRECT);
    }
}
