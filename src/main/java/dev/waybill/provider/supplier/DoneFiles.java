package dev.waybill.provider.supplier;

import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** The steps for a supplier that waits for a done file: the file goes under its own name, and an empty one says it is whole. */
@Component("doneFiles")
public class DoneFiles {
    /** Returns the file's path. */
    public String upload(@Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        return new Delivery(dispatch).uploadUnderOwnName().target();
    }

    public void commit(@Body String path, @Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        new Delivery(dispatch).commit(uploadTo(path, dispatch));
    }

    public String announce(@Body String path, @Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        return new Delivery(dispatch).writeDoneFile(uploadTo(path, dispatch));
    }

    public String recover(@Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        return new Recovery(dispatch).run();
    }

    private static Upload uploadTo(String path, Dispatch dispatch) {
        return Upload.of(dispatch.zone(), path, dispatch.file().content().length);
    }
}
