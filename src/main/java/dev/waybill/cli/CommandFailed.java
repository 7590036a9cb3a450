package dev.waybill.cli;

/** Ends a command with a message and an exit status. */
final class CommandFailed extends RuntimeException {
    static final int REFUSED = 1;
    static final int UNREACHABLE = 3;

    final int status;

    CommandFailed(int status, String message) {
        super(message);
        this.status = status;
    }
}
