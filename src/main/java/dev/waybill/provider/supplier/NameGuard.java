package dev.waybill.provider.supplier;

import dev.waybill.outbox.Failure;
import dev.waybill.provider.supplier.server.FileServer.Refusal;

/** Keeps a file from replacing an earlier one of the same name, on a server that would not show that one. */
final class NameGuard {
    private enum Answer {
        /** The name is this file's alone, or the server shows the file that has it. */
        CLEAR,
        /** A server that hides its files can say this of any name. */
        ABSENT,
        /** FTP's one code for "no such file" and "not allowed". */
        AMBIGUOUS,
        DENIED,
        FAILED
    }

    private final Dispatch dispatch;
    private final DropZone zone;
    private final String target;
    private final Answer answer;

    NameGuard(Dispatch dispatch, String target, boolean unique) {
        this.dispatch = dispatch;
        this.target = target;
        zone = dispatch.zone();
        answer = unique ? Answer.CLEAR : ask();
    }

    /** Call it again once the file is committed, because another worker may have committed one of that name meanwhile. */
    void check() {
        if (isBelieved() || !dispatch.sharesItsName() || (canBeTested() && showsATestFile())) {
            return;
        }
        throw Failure.of(
                        answer == Answer.FAILED ? Failure.Kind.TRANSIENT : Failure.Kind.REFUSED,
                        target
                                + " was not sent, because it could overwrite another file that Waybill has sent under that"
                                + " name, and the server does not show whether that one has been collected."
                                + " Put {=Reference} in file-name, then replay")
                .withoutRedelivery();
    }

    private Answer ask() {
        try {
            return zone.server.exists(target) ? Answer.CLEAR : Answer.ABSENT;
        } catch (Refusal refusal) {
            return switch (refusal.why) {
                case NO_SUCH_FILE -> Answer.ABSENT;
                case NOT_SHOWN -> Answer.AMBIGUOUS;
                case DENIED -> Answer.DENIED;
                case OTHER -> Answer.FAILED;
            };
        }
    }

    private boolean isBelieved() {
        return answer == Answer.CLEAR
                || (zone.direct && answer == Answer.ABSENT)
                || (canBeTested() && zone.showedLastUpload);
    }

    /** A server that needs direct uploads would hand a test file to the supplier. A staging folder may show more. */
    private boolean canBeTested() {
        return !zone.direct
                && (answer == Answer.ABSENT || (answer == Answer.AMBIGUOUS && zone.staging.equals(zone.folder)));
    }

    /** If it shows a file that is there, then one that it does not show has gone. */
    private boolean showsATestFile() {
        String path = zone.newTemporaryPath();
        try {
            zone.server.upload(path, DropZoneCheck.text(), () -> {});
            zone.showedLastUpload = zone.server.shows(path);
            return zone.showedLastUpload;
        } catch (Refusal refusal) {
            throw zone.refusedUpload(path, refusal);
        } finally {
            zone.discard(path);
        }
    }
}
