package dev.waybill.provider.supplier;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.json.Json;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * How far a file has got on a supplier's server. It is committed before the first byte goes, because some servers take
 * a file as its upload closes, whatever its name.
 *
 * @param temporary null if the file is written under its own name
 * @param doneFile null if none follows it
 * @param withdrawn Waybill saw the file and set about deleting it, so its absence means that nobody has it
 */
public record Upload(
        @Nullable String temporary,
        String target,
        @Nullable String doneFile,
        long size,
        Stage stage,
        boolean withdrawn) {
    public enum Stage {
        /** Any number of its bytes may be there. No done file has been written. */
        WRITING,
        /**
         * It was seen there after its upload, so if it has gone, the rename or the done file has released it. It leaves
         * this stage as soon as that step is known not to have happened.
         */
        SEEN,
        /** It was uploaded whole and may have been released, but its absence proves nothing. */
        UNSEEN
    }

    static Upload of(DropZone zone, OrderFile file) {
        return of(zone, zone.pathOf(file), file.content().length);
    }

    static Upload of(DropZone zone, String target, long size) {
        return new Upload(
                zone.renames() ? zone.newTemporaryPath() : null,
                target,
                zone.doneSuffix == null ? null : target + zone.doneSuffix,
                size,
                Stage.WRITING,
                false);
    }

    /** Null if the note is not about an upload. The first release's notes have no stage, or are just a path. */
    static @Nullable Upload fromNote(String note, DropZone zone) {
        if (!note.startsWith("{")) {
            return zone.doneSuffix != null && note.startsWith(zone.folder)
                    ? new Upload(null, note, note + zone.doneSuffix, 0, Stage.SEEN, false)
                    : null;
        }
        JsonNode kept = Json.MAPPER.readTree(note);
        return kept.has("stage")
                ? Json.read(note, Upload.class)
                : new Upload(
                        Json.text(kept, "temporary"),
                        Json.text(kept, "target"),
                        null,
                        0,
                        Stage.SEEN,
                        kept.path("withdrawn").asBoolean());
    }

    String toNote() {
        return Json.write(this);
    }

    /** Where the bytes are written. */
    String path() {
        return requireNonNullElse(temporary, target);
    }

    Upload at(Stage next) {
        return new Upload(temporary, target, doneFile, size, next, false);
    }

    Upload asWithdrawn() {
        return new Upload(temporary, target, doneFile, size, stage, true);
    }
}
