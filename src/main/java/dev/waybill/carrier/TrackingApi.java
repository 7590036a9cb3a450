package dev.waybill.carrier;

import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;

/** The two pure halves of a carrier's tracking call. */
public interface TrackingApi {
    Call ask(Enquiry enquiry);

    Traces read(Reply reply);
}
