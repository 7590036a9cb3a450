package dev.waybill.provider.supplier;

import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** The steps for a server that takes each file as its upload closes, or that forbids renaming. */
@Component("directUploads")
public class DirectUploads {
    /** Commits that the supplier may have the file, and then writes it under its final name. */
    public String upload(@Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        return dispatch.zone()
                .referenceTo(new Delivery(dispatch).uploadUnderOwnName().target());
    }

    public String recover(@Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        return new Recovery(dispatch).run();
    }
}
