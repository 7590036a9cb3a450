package dev.waybill.partner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Thrown;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.mock.MockEndpoint;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The shared error handling in {@code routes/errors.camel.yaml}, with nothing around it. */
class ErrorRoutesTest extends CamelTestSupport {
    public static class Recorder {
        final List<Throwable> failures = new CopyOnWriteArrayList<>();

        public void record(Exchange exchange) {
            failures.add(Thrown.unwrap(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Throwable.class)));
        }
    }

    private final Recorder recorder = new Recorder();

    @Override
    protected RouteBuilder createRouteBuilder() throws Exception {
        context.getRegistry().bind("failedAttempts", recorder);
        PluginHelper.getRoutesLoader(context)
                .loadRoutes(ResourceHelper.resolveMandatoryResource(context, "classpath:routes/errors.camel.yaml"));
        return new RouteBuilder() {
            @Override
            public void configure() {
                from("direct:work")
                        .routeConfigurationId("outbox")
                        .to("mock:before")
                        .to("direct:call")
                        .to("mock:after");
                from("direct:call").to("mock:partner");
                from("direct:work-in-parts").routeConfigurationId("outbox").to("direct:calls");
                from("direct:calls").split(body()).stopOnException().to("mock:partner");
            }
        };
    }

    @ParameterizedTest
    @CsvSource({"TRANSIENT, 3", "UNKNOWN_OUTCOME, 1", "REFUSED, 1", "THROTTLED, 1", "CREDENTIALS, 1"})
    void onlyATransientStepIsRedeliveredAndEveryFailureIsRecordedOnce(Failure.Kind kind, int calls) throws Exception {
        Failure failure = Failure.of(kind, "No");
        getMockEndpoint("mock:partner").whenAnyExchangeReceived(exchange -> {
            throw failure;
        });
        getMockEndpoint("mock:before").expectedMessageCount(1);
        getMockEndpoint("mock:partner").expectedMessageCount(calls);
        getMockEndpoint("mock:after").expectedMessageCount(0);

        template.sendBody("direct:work", "order");

        MockEndpoint.assertIsSatisfied(context);
        assertThat(recorder.failures).containsExactly(failure);
    }

    @ParameterizedTest
    @EnumSource
    void aFailureInsideASplitKeepsItsKindAndRepeatsNoEarlierPart(Failure.Kind kind) throws Exception {
        Failure failure = Failure.of(kind, "No");
        getMockEndpoint("mock:partner").whenExchangeReceived(2, exchange -> {
            throw failure;
        });
        getMockEndpoint("mock:partner").expectedBodiesReceived("first", "second");

        template.sendBody("direct:work-in-parts", List.of("first", "second", "third"));

        MockEndpoint.assertIsSatisfied(context);
        assertThat(recorder.failures).containsExactly(failure);
    }

    @Test
    void aRouteOutsideTheOutboxThrowsToItsCaller() {
        getMockEndpoint("mock:partner").whenAnyExchangeReceived(exchange -> {
            throw Failure.refused("No");
        });

        assertThatThrownBy(() -> template.sendBody("direct:call", "order")).hasRootCauseMessage("No");
        assertThat(recorder.failures).isEmpty();
    }
}
