package dev.waybill.tabular;

/** Nothing can be taken from the file. The message says why, and leaves naming the file to the caller. */
public final class UnreadableFile extends RuntimeException {
    public UnreadableFile(String reason) {
        super(reason, null, false, false);
    }
}
