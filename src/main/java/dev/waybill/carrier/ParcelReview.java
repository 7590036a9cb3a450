package dev.waybill.carrier;

import dev.waybill.outbox.OrderRef;
import dev.waybill.storage.BadItems;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.springframework.stereotype.Component;

/** Brings the open parcels into line with the configuration, in which accounts may have come or gone. */
@Component("parcelReview")
public class ParcelReview {
    private static final int PAGE = 200;

    /** Carriers keep a parcel's scans no longer than this, so an account added later could tell nothing. */
    private static final Duration FORGOTTEN_AFTER = Duration.ofDays(120);

    private final Carriers carriers;
    private final Trackers trackers;
    private final ParcelTable table;
    private final ScanTable scans;
    private final Rounds rounds;
    private final BadItems badItems;
    private final Database database;
    private final Clock clock;

    ParcelReview(
            Carriers carriers,
            Trackers trackers,
            ParcelTable table,
            ScanTable scans,
            Rounds rounds,
            BadItems badItems,
            Database database,
            Clock clock) {
        this.carriers = carriers;
        this.trackers = trackers;
        this.table = table;
        this.scans = scans;
        this.rounds = rounds;
        this.badItems = badItems;
        this.database = database;
        this.clock = clock;
    }

    /** A parcel whose trackers have changed starts again with the best of them. Returns whether any has. */
    public boolean reassign() {
        boolean changed = false;
        List<FollowedParcel> page = table.open(0, PAGE);
        while (!page.isEmpty()) {
            List<FollowedParcel> outdated = page.stream()
                    .filter(parcel -> isForgotten(parcel)
                            || !choicesFor(parcel).equals(parcel.assignment().choices()))
                    .toList();
            if (!outdated.isEmpty()) {
                changed = true;
                database.write(() -> {
                    OrderRef.lockForMany(database);
                    List<BadItems.Fault<FollowedParcel>> unused = badItems.tryEach(outdated, this::update);
                });
            }
            page = table.open(page.get(page.size() - 1).id(), PAGE);
        }
        return changed;
    }

    public void startRounds() {
        trackers.all().forEach(rounds::start);
    }

    public void expireScans() {
        for (Carrier account : carriers.all()) {
            Duration kept = account.keepScans();
            if (kept != null) {
                database.write(() -> {
                    OrderRef.lockForMany(database);
                    scans.expire(account.type(), clock.instant().minus(kept));
                });
            }
        }
    }

    private void update(FollowedParcel parcel) {
        parcel.order().lock(database);
        if (isForgotten(parcel)) {
            table.unfollow(parcel);
        } else {
            table.assign(parcel, Assignment.toFirst(choicesFor(parcel), clock.instant()));
        }
    }

    private boolean isForgotten(FollowedParcel parcel) {
        return parcel.assignment().tracker() == null
                && parcel.journey().shippedAt().plus(FORGOTTEN_AFTER).isBefore(clock.instant());
    }

    private List<String> choicesFor(FollowedParcel parcel) {
        return trackers.keysFor(parcel.journey().provider(), parcel.details());
    }
}
