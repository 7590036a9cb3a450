package dev.waybill.provider.manual;

import dev.waybill.config.Section;
import dev.waybill.order.Cancellations;
import dev.waybill.order.Submission;
import dev.waybill.partner.Connector;
import dev.waybill.partner.Wiring;
import dev.waybill.provider.Capability;
import dev.waybill.provider.ProviderKind;
import dev.waybill.provider.ProviderMetadata;
import dev.waybill.shipment.Facts;
import java.util.Set;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

@Component("manual")
public class Manual implements ProviderKind, Connector {
    @Override
    public ProviderMetadata metadata() {
        return new ProviderMetadata(
                "manual",
                "Manual",
                ProviderMetadata.ApiStyle.OTHER,
                Set.of(
                        Capability.SUBMISSION,
                        Capability.CANCELLATION,
                        Capability.SHIPMENT_ON_SUBMISSION,
                        Capability.EXPLICIT_RELEASE));
    }

    @Override
    public Connector configure(Section settings) {
        return this;
    }

    @Override
    public void install(Wiring wiring) {
        wiring.routes("manual-submit", "manual-cancel");
    }

    @Override
    public String check(Wiring wiring) {
        return "staff ship these orders, so there is nothing to connect to";
    }

    public Facts accept(@Variable(Submission.VARIABLE) Submission submission) {
        return Facts.accepted("manual:" + submission.reference());
    }

    public Cancellations.Answer giveBack() {
        return Cancellations.Answer.confirmed();
    }
}
