package dev.waybill.provider.supplier;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.config.ConfigFile;
import dev.waybill.config.Section;
import dev.waybill.label.Label;
import dev.waybill.provider.supplier.server.FileServers;
import java.util.Map;
import java.util.Optional;

/** A dispatch with no service around it, which takes the steps of the routes. */
final class MemoryDispatch extends Dispatch {
    static final String REFERENCE = "0123456789abcdef";
    static final String TEXT = "Order,SKU\r\n1001,PAN\r\n";

    boolean wanted = true;
    boolean sharesItsName;
    String note;
    String providerReference;
    Runnable beforeCommit = () -> {};

    private final String name;

    MemoryDispatch(DropZone zone, String name) {
        super(zone);
        this.name = name;
    }

    static Section section(String settings) {
        return ConfigFile.of("waybill: {" + settings + "}", Map.of()).waybill();
    }

    /** @param transport {@code sftp} or {@code ftp} */
    static DropZone zone(String transport, String settings) {
        Section section = section(settings);
        FileServers.Site site = new FileServers().read(transport, section);
        return DropZone.read(site.server(), site.orders(), section);
    }

    static String check(String transport, String settings) {
        DropZone zone = zone(transport, settings);
        try {
            return new DropZoneCheck(zone, null).run();
        } finally {
            zone.server.close();
        }
    }

    /** Returns the provider reference. */
    static String deliver(DropZone zone, String name) {
        MemoryDispatch dispatch = new MemoryDispatch(zone, name);
        dispatch.attempt();
        return dispatch.providerReference;
    }

    void attempt() {
        if (usesDoneFile()) {
            DoneFiles steps = new DoneFiles();
            if (inDoubt()) {
                delivered(steps.recover(this));
            } else {
                String path = steps.upload(this);
                steps.commit(path, this);
                delivered(steps.announce(path, this));
            }
        } else if (uploadsDirectly()) {
            DirectUploads steps = new DirectUploads();
            delivered(inDoubt() ? steps.recover(this) : steps.upload(this));
        } else if (inDoubt()) {
            delivered(new StagedUploads().recover(this));
        } else {
            takeStagedSteps();
        }
    }

    void takeStagedSteps() {
        StagedUploads steps = new StagedUploads();
        Upload upload = steps.upload(this);
        steps.commit(upload, this);
        delivered(steps.rename(upload, this));
    }

    @Override
    boolean wanted() {
        return wanted;
    }

    @Override
    String reference() {
        return REFERENCE;
    }

    @Override
    OrderFile file() {
        return new OrderFile(REFERENCE, name, TEXT.getBytes(UTF_8));
    }

    @Override
    boolean sharesItsName() {
        return sharesItsName;
    }

    @Override
    CoverNote cover(Label subject) {
        throw new UnsupportedOperationException("It is never mailed");
    }

    @Override
    Optional<String> note() {
        return Optional.ofNullable(note);
    }

    @Override
    void keepNote(String kept) {
        beforeCommit.run();
        note = kept;
    }

    @Override
    void neverArrived() {
        keepNote(null);
    }

    @Override
    void delivered(String reference) {
        keepNote(null);
        providerReference = reference;
    }

    @Override
    boolean isAnsweredByReplay() {
        return false;
    }

    @Override
    String waysToSettle() {
        return "settle it";
    }
}
