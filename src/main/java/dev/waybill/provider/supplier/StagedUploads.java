package dev.waybill.provider.supplier;

import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/**
 * The steps of the staged upload. A copy of the first release's route sends a direct upload through them too, and that
 * has nothing left to do after the first.
 */
@Component("stagedUploads")
public class StagedUploads {
    public Upload upload(@Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        Delivery delivery = new Delivery(dispatch);
        return dispatch.uploadsDirectly() ? delivery.uploadUnderOwnName() : delivery.uploadUnderTemporaryName();
    }

    public void commit(@Body Upload upload, @Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        if (!dispatch.uploadsDirectly()) {
            new Delivery(dispatch).commit(upload);
        }
    }

    public String rename(@Body Upload upload, @Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        return dispatch.uploadsDirectly()
                ? dispatch.zone().referenceTo(upload.target())
                : new Recovery(dispatch).renameOrTakeBack(upload);
    }

    public String recover(@Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        return new Recovery(dispatch).run();
    }
}
