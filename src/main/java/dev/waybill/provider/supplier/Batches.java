package dev.waybill.provider.supplier;

import static java.util.Objects.requireNonNull;

import dev.waybill.label.Label;
import dev.waybill.order.Bookings;
import dev.waybill.order.Order;
import dev.waybill.order.Submission;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.OutboxEvent;
import dev.waybill.outbox.Work;
import dev.waybill.provider.Providers;
import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.camel.Variable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Gathers fulfilments into one file at each cut-off. A batch is work in the outbox that is due then, so one that falls
 * in an outage goes afterwards instead of being skipped.
 */
@Component("batches")
public class Batches {
    static final String TASK = "batch";
    private static final String MEMBER = "batch:";

    private final Providers providers;
    private final Bookings bookings;
    private final SentFiles files;
    private final Outbox outbox;
    private final Database database;
    private final Clock clock;

    Batches(Providers providers, Bookings bookings, SentFiles files, Outbox outbox, Database database, Clock clock) {
        this.providers = providers;
        this.bookings = bookings;
        this.files = files;
        this.outbox = outbox;
        this.database = database;
        this.clock = clock;
    }

    /** One that is in doubt stays with the way it went, even if the settings have changed since. */
    public boolean carries(
            @Variable(Attempt.VARIABLE) Attempt attempt, @Variable(Submission.VARIABLE) Submission submission) {
        return submission
                .note()
                .map(note -> note.startsWith(MEMBER))
                .orElseGet(() -> Supplier.of(attempt, providers).batch() != null);
    }

    /** Always throws: the fulfilment's own work waits, and the batch's delivery ends it. */
    public void book(
            @Variable(Attempt.VARIABLE) Attempt attempt, @Variable(Submission.VARIABLE) Submission submission) {
        if (submission.inDoubt()) {
            throw Failure.notYet(
                    "Waiting for the delivery of "
                            + files.get(submission.note().orElseThrow().substring(MEMBER.length()))
                                    .orElseThrow()
                                    .file()
                                    .name(),
                    Duration.ofHours(1));
        }
        Supplier supplier = Supplier.of(attempt, providers);
        Instant now = clock.instant();
        // An order that cannot be written fails by itself now, and not with the whole batch later.
        supplier.requireComplete(submission.order());
        supplier.layout().write(List.of(PurchaseOrder.of(submission)), now);
        ZonedDateTime cutOff = requireNonNull(supplier.batch()).cutOffAfter(now);
        database.write(() -> {
            submission.book();
            outbox.add(work(attempt.work().lane(), cutOff.toInstant()), cutOff.toInstant());
        });
        throw Failure.notYet(
                "Waiting for the batch at " + cutOff.toOffsetDateTime(),
                Duration.between(now, cutOff.toInstant()).plusMinutes(1));
    }

    void sendNow(Lane lane) {
        outbox.add(work(lane, clock.instant()));
    }

    private static Work work(Lane lane, Instant cutOff) {
        return new Work(lane + "/batch/" + cutOff, lane, TASK, null, Text.newId(), Work.Sequencing.FREE);
    }

    /** Fixes the members, name and bytes, once. False if nothing is booked. */
    public boolean seal(@Variable(Attempt.VARIABLE) Attempt attempt) {
        String reference = attempt.work().subject();
        Supplier supplier = Supplier.of(attempt, providers);
        Instant now = clock.instant();
        outbox.advance(attempt, () -> {
            Optional<SentFiles.Kept> sealed = files.get(reference);
            // A batch whose name is taken can go only under the one that a mended file-name gives it.
            sealed.filter(batch -> batch.note() == null && files.sharesItsName(attempt.partner(), batch.file()))
                    .ifPresent(batch -> files.rename(reference, nameOf(supplier, reference, batch.createdAt())));
            List<Bookings.Booked> members = sealed.isPresent()
                    ? List.of()
                    : bookings.handOver(attempt.work().lane(), MEMBER + reference, order -> fits(supplier, order, now));
            if (!members.isEmpty()) {
                OrderFile file = new OrderFile(
                        reference,
                        nameOf(supplier, reference, now),
                        supplier.layout()
                                .write(
                                        members.stream()
                                                .map(member -> new PurchaseOrder(
                                                        member.reference(), member.poNumber(), member.contents()))
                                                .toList(),
                                        now));
                files.keep(
                        attempt.partner(),
                        file,
                        members.stream().collect(Collectors.toMap(Bookings.Booked::reference, Bookings.Booked::order)));
            }
        });
        return files.get(reference).isPresent();
    }

    private static String nameOf(Supplier supplier, String reference, Instant sealedAt) {
        return OrderFile.nameFrom(
                supplier.fileName(), supplier.layout().notation().fields(reference, sealedAt));
    }

    /** The layout may have changed since the booking. */
    private static boolean fits(Supplier supplier, Order order, Instant now) {
        try {
            supplier.requireComplete(order);
            supplier.layout().write(List.of(new PurchaseOrder("", "", order)), now);
            return true;
        } catch (Failure unwritable) {
            return false;
        }
    }

    public Dispatch open(@Variable(Attempt.VARIABLE) Attempt attempt) {
        return new BatchDispatch(
                Supplier.of(attempt, providers),
                attempt,
                files.get(attempt.work().subject()).orElseThrow());
    }

    /** Where only a person can end the doubt, a replay is their word that the batch never arrived. */
    @EventListener
    void on(OutboxEvent.Replayed replayed) {
        Work work = replayed.work();
        if (work.task().equals(TASK)
                && files.get(work.subject())
                        .map(SentFiles.Kept::note)
                        .filter(note -> note.startsWith(Dispatch.ASKED) || note.equals(SupplierMails.NOTE))
                        .isPresent()) {
            files.note(work.subject(), null);
        }
    }

    /** Staff have got the file to the supplier themselves. */
    @EventListener
    void on(OutboxEvent.Resolved resolved) {
        if (resolved.work().task().equals(TASK)) {
            files.get(resolved.work().subject())
                    .ifPresent(batch -> close(
                            batch.file().reference(), "by-hand:" + batch.file().name()));
        }
    }

    private void close(String reference, String providerReference) {
        OrderRef.lockForMany(database);
        files.delivered(reference);
        files.members(reference)
                .forEach((fulfilment, order) -> bookings.delivered(order, fulfilment, providerReference));
    }

    /** The doubt is kept with the file. */
    private final class BatchDispatch extends Dispatch {
        private final Supplier supplier;
        private final Attempt attempt;
        private final SentFiles.Kept batch;

        BatchDispatch(Supplier supplier, Attempt attempt, SentFiles.Kept batch) {
            super(supplier.orders());
            this.supplier = supplier;
            this.attempt = attempt;
            this.batch = batch;
        }

        @Override
        String reference() {
            return batch.file().reference();
        }

        @Override
        OrderFile file() {
            return batch.file();
        }

        @Override
        boolean sharesItsName() {
            return files.sharesItsName(attempt.partner(), file());
        }

        @Override
        CoverNote cover(Label subject) {
            return CoverNote.ofBatch(
                    subject.render(supplier.layout().notation().fields(reference(), batch.createdAt())),
                    files.members(reference()).size(),
                    file().name());
        }

        @Override
        Optional<String> note() {
            return files.noteOf(reference());
        }

        @Override
        void keepNote(String note) {
            outbox.advance(attempt, () -> files.note(reference(), note));
        }

        @Override
        void neverArrived() {
            outbox.advance(attempt, () -> files.note(reference(), null));
        }

        @Override
        void delivered(String providerReference) {
            outbox.finish(attempt, () -> close(reference(), providerReference));
        }

        @Override
        String waysToSettle() {
            return "resolve this if they have " + file().name() + ", or replay it to send it again";
        }
    }
}
