package dev.waybill.provider.supplier;

import static java.util.Objects.requireNonNull;

import dev.waybill.mail.Mail;
import dev.waybill.outbox.Failure;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** The steps around sending a file by email. Nothing can show afterwards whether a mail went, so doubt goes to a person. */
@Component("supplierMails")
public class SupplierMails {
    static final String NOTE = "email";

    public Mail write(@Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        if (dispatch.inDoubt()) {
            throw doubt(dispatch);
        }
        Outlet.Addressees addressees = (Outlet.Addressees) dispatch.outlet;
        CoverNote cover = dispatch.cover(addressees.subject());
        OrderFile file = dispatch.file();
        return new Mail(
                file.reference(),
                addressees.to(),
                addressees.cc(),
                cover.subject(),
                cover.text(),
                cover.html(),
                List.of(new Mail.Attachment(file.name(), "text/csv", ByteBuffer.wrap(file.content()))));
    }

    public void commit(@Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        dispatch.handOver(NOTE);
    }

    /** Always throws. */
    public void failed(Exchange exchange, @Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        Failure failure = requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Failure.class));
        if (!failure.nothingSent()) {
            throw doubt(dispatch);
        }
        dispatch.neverArrived();
        throw failure;
    }

    public String reference(@Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        return "email:" + dispatch.reference();
    }

    private static Failure doubt(Dispatch dispatch) {
        return dispatch.askAPerson("The mail with Message-ID " + dispatch.reference() + " may have been sent");
    }
}
