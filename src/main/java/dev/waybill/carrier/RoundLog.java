package dev.waybill.carrier;

import static java.util.stream.Collectors.joining;

import dev.waybill.partner.PartnerJobs;
import dev.waybill.partner.PartnerLog;
import dev.waybill.partner.SyncResult;
import dev.waybill.storage.BadItems;
import dev.waybill.text.Text;
import java.util.List;
import org.springframework.stereotype.Component;

/** What staff can read of a tracker's rounds. A provider's own log and poll are about its orders, so it gets less. */
@Component
class RoundLog {
    private final Carriers carriers;
    private final PartnerLog log;
    private final PartnerJobs jobs;

    RoundLog(Carriers carriers, PartnerLog log, PartnerJobs jobs) {
        this.carriers = carriers;
        this.log = log;
        this.jobs = jobs;
    }

    void answered(Tracker tracker, List<FollowedParcel> parcels, Traces traces) {
        if (traces.refusal() != null) {
            String numbers = parcels.stream().map(FollowedParcel::number).collect(joining(", "));
            log.add(PartnerLog.Kind.SYNC, tracker.lane(), "Refused to track " + numbers + ": " + traces.refusal());
        } else if (tracker.isAccount()) {
            List<String> errors = parcels.stream()
                    .filter(parcel -> traces.latest(
                                    parcel.number(), parcel.journey().notBefore())
                            .filter(Trace::hasStatus)
                            .isEmpty())
                    .flatMap(parcel -> traces.errorAbout(parcel.number()).map(error -> line(parcel, error)).stream())
                    .toList();
            leftForLater(tracker, errors);
        }
    }

    void postponed(Tracker tracker, List<BadItems.Fault<FollowedParcel>> faults) {
        leftForLater(
                tracker,
                faults.stream().map(fault -> line(fault.item(), fault.reason())).toList());
    }

    void finished(Tracker tracker) {
        if (tracker.isAccount()) {
            log.add(PartnerLog.Kind.SYNC, tracker.lane(), "Asked about every parcel that was due");
            upToDate(tracker.key());
        }
    }

    /** One account tracks for all of its type. */
    void upToDate(String type) {
        carriers.all().stream()
                .filter(account -> account.type().equals(type))
                .forEach(account -> jobs.succeeded(account.lane(), PartnerJobs.Job.POLL));
    }

    private void leftForLater(Tracker tracker, List<String> lines) {
        if (!lines.isEmpty()) {
            log.synced(tracker.lane(), "Parcels left for a later round", SyncResult.NONE.plus(0, 0, lines));
        }
    }

    private static String line(FollowedParcel parcel, String reason) {
        return "%s of order %s: %s".formatted(Text.oneLine(parcel.number(), 50), parcel.order(), reason);
    }
}
