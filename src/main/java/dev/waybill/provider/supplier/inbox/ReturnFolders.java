package dev.waybill.provider.supplier.inbox;

import static java.util.Objects.requireNonNull;

import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.Outbox;
import dev.waybill.outbox.Thrown;
import dev.waybill.outbox.Work;
import dev.waybill.partner.PartnerJobs;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import dev.waybill.provider.supplier.inbox.Sightings.Sighting;
import dev.waybill.provider.supplier.inbox.Sightings.Stage;
import dev.waybill.provider.supplier.server.FileServer;
import dev.waybill.provider.supplier.server.FileServer.Refusal;
import dev.waybill.tabular.Table;
import dev.waybill.tabular.UnreadableFile;
import dev.waybill.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.camel.Exchange;
import org.apache.camel.Variable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** The steps of a look into a supplier's return folders. */
@Component("returnFolders")
public class ReturnFolders {
    /** What a look found. Routes find it in the {@code look} variable. */
    public record Look(List<Sighting> ready, List<Sighting> finished, Optional<Duration> nextLook, Setbacks setbacks) {}

    /** A writer may only have paused. Reading a text that stops in mid-line, or moving a file, waits this many times longer. */
    private static final int PATIENCE = 4;

    private static final Logger log = LoggerFactory.getLogger(ReturnFolders.class);

    private final Providers providers;
    private final Sightings sightings;
    private final Objections objections;
    private final Outbox outbox;
    private final Clock clock;
    private final PartnerJobs jobs;

    ReturnFolders(
            Providers providers,
            Sightings sightings,
            Objections objections,
            Outbox outbox,
            Clock clock,
            PartnerJobs jobs) {
        this.providers = providers;
        this.sightings = sightings;
        this.objections = objections;
        this.outbox = outbox;
        this.clock = clock;
        this.jobs = jobs;
    }

    public Look look(@Variable(Attempt.VARIABLE) Attempt attempt) {
        List<Sighting> ready = new ArrayList<>();
        List<Sighting> finished = new ArrayList<>();
        List<Duration> waits = new ArrayList<>();
        Setbacks setbacks = new Setbacks();
        Inbox.of(attempt.partner(), providers).trays().forEach((kind, tray) -> {
            Inbox.Folder folder = tray.folder();
            if (folder == null) {
                return;
            }
            List<Sighting> seen;
            try {
                seen = sightings.update(attempt.partner(), kind, candidates(folder), clock.instant(), setbacks);
            } catch (RuntimeException thrown) {
                setbacks.addFolder(thrown);
                return;
            }
            for (Sighting sighting : seen) {
                if (sighting.stage() == Stage.NEW && hasRested(sighting, 1)) {
                    ready.add(sighting);
                }
                boolean toArchive = sighting.stage() == Stage.READ && folder.archive() != null;
                if (toArchive && hasRested(sighting, PATIENCE)) {
                    finished.add(sighting);
                } else if (toArchive || sighting.stage() == Stage.NEW) {
                    waits.add(folder.settle());
                }
            }
        });
        return new Look(ready, finished, waits.stream().min(Comparator.naturalOrder()), setbacks);
    }

    /** An empty file is one whose writing has yet to begin. */
    private static List<FileServer.Listed> candidates(Inbox.Folder folder) {
        List<FileServer.Listed> all = list(folder);
        Set<String> names = all.stream().map(FileServer.Listed::name).collect(Collectors.toSet());
        return all.stream()
                .filter(file -> folder.takes(file.name()) && file.size() > 0)
                .filter(file -> folder.doneSuffix() == null
                        || folder.doneFiles(file.name()).anyMatch(names::contains))
                .toList();
    }

    /** A connection that has lain idle may have been closed, which is worth a second try at once. */
    private static List<FileServer.Listed> list(Inbox.Folder folder) {
        try {
            return folder.list();
        } catch (Failure failure) {
            if (!failure.repeatable()) {
                throw failure;
            }
            return folder.list();
        }
    }

    /** Null if it turns out to be changing still. */
    public ReturnFile.@Nullable Arrival fetch(Sighting sighting) {
        Inbox.Folder folder = folder(sighting);
        FileServer.Listed file = sighting.file();
        Table.requireSize(file.size());
        byte[] content;
        try {
            content = folder.server().download(FileServer.in(folder.path(), file.name()), (int) file.size() + 1);
        } catch (Refusal refusal) {
            if (refusal.why == Refusal.Why.NO_SUCH_FILE) {
                return null;
            } else if (refusal.why == Refusal.Why.DENIED) {
                throw new UnreadableFile("It cannot be downloaded: " + refusal.getMessage());
            }
            throw refusal.asFailure("Cannot download " + file.name());
        }
        boolean whole = content.length == file.size() && (endsALine(content) || hasRested(sighting, PATIENCE));
        return whole
                ? new ReturnFile.Arrival(
                        sighting.provider(), sighting.kind(), Text.oneLine(file.name(), 200), content, false)
                : null;
    }

    /** The zero is the other half of a line end in UTF-16, or the end of a workbook. */
    private static boolean endsALine(byte[] content) {
        byte last = content[content.length - 1];
        return last == '\n' || last == '\r' || last == 0;
    }

    /** An older stock file that failed is not tried again unasked, because it would undo the figures of this one. */
    public void imported(@Variable("sighting") Sighting sighting, @Variable("look") Look look) {
        if (sighting.kind() == FileKind.STOCK) {
            look.setbacks
                    .takeUnreadStock()
                    .forEach(older -> leave(
                            older,
                            "It could not be imported, and the newer "
                                    + sighting.file().name() + " has been. Replay only if its figures still hold"));
        }
        sightings.save(sighting, Stage.READ);
    }

    /** The other files go on, unless the folder does not answer either: each would then wait for the same timeout. */
    public void failed(Exchange exchange, @Variable("sighting") Sighting sighting, @Variable("look") Look look) {
        Throwable thrown =
                Thrown.unwrap(requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class)));
        look.setbacks.addFile(
                sighting, thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown));
        if (!(thrown instanceof Failure)) {
            log.error("A file from {} threw an exception", sighting.provider(), thrown);
        }
        var unused = list(folder(sighting));
    }

    /** It stays where it is, to be read again when it changes or its dead letter is replayed. */
    public void unreadable(Exchange exchange, @Variable("sighting") Sighting sighting) {
        if (hasRested(sighting, PATIENCE)) {
            String reason =
                    String.valueOf(requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class))
                            .getMessage());
            leave(sighting, reason);
        }
    }

    private void leave(Sighting sighting, String reason) {
        objections.raise(
                sighting.provider(),
                Text.newId(),
                new Objections.Objection(sighting.file().name(), reason, null, sighting));
        sightings.save(sighting, Stage.LEFT_IN_PLACE);
    }

    public void archive(Sighting sighting) {
        Inbox.Folder folder = folder(sighting);
        FileServer server = folder.server();
        String archive = FileServer.in(requireNonNull(folder.archive()), "");
        String name = sighting.file().name();
        try {
            if (!server.shows(archive)) {
                server.makeFolder(archive);
            }
            server.rename(
                    FileServer.in(folder.path(), name),
                    archive + (server.shows(archive + name) ? clock.millis() + "-" : "") + name);
            sightings.forget(sighting);
            for (String done : folder.doneFiles(name)
                    .map(marker -> FileServer.in(folder.path(), marker))
                    .filter(server::shows)
                    .toList()) {
                server.delete(done);
            }
        } catch (Refusal refusal) {
            log.debug("Left {} in place: {}", name, refusal.getMessage());
            sightings.save(sighting, Stage.LEFT_IN_PLACE);
        }
    }

    /**
     * A file that is on its way does not wait for the next poll. Nor does it wait for the retry of a look that had
     * setbacks: it gets an extra look, which leaves the reporting of them to the usual one.
     */
    public void finish(@Variable(Attempt.VARIABLE) Attempt attempt, @Variable("look") Look look) {
        Work usual = Provider.collection(attempt.partner());
        Work extra = new Work(usual.key() + "/extra", usual.lane(), usual.task(), null, "", Work.Sequencing.FREE);
        Optional<Failure> failure = look.setbacks.failure();
        Runnable goOn = () -> {
            look.nextLook.ifPresent(wait -> outbox.add(
                    failure.isEmpty() ? attempt.work() : extra, clock.instant().plus(wait)));
            if (!look.setbacks.missedAFolder()) {
                jobs.succeeded(Provider.laneOf(attempt.partner()), PartnerJobs.Job.POLL);
            }
        };
        if (attempt.work().key().equals(extra.key())) {
            outbox.finish(attempt, () -> {
                goOn.run();
                if (failure.isPresent()) {
                    outbox.add(usual);
                }
            });
        } else if (failure.isPresent()) {
            outbox.advance(attempt, goOn);
            throw failure.get();
        } else {
            outbox.finish(attempt, () -> {
                goOn.run();
                outbox.withdraw(extra.key());
            });
        }
    }

    private boolean hasRested(Sighting sighting, int times) {
        Inbox.Folder folder = folder(sighting);
        return folder.doneSuffix() != null
                || !clock.instant()
                        .isBefore(sighting.since().plus(folder.settle().multipliedBy(times)));
    }

    private Inbox.Folder folder(Sighting sighting) {
        return requireNonNull(
                Inbox.of(sighting.provider(), providers).tray(sighting.kind()).folder());
    }
}
