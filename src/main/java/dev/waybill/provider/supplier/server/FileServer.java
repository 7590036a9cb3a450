package dev.waybill.provider.supplier;

/**
 * A supplier's server. Paths are absolute. An operation that the server answers with "no" throws {@link Refusal};
 * one that gets no answer throws {@link Failure}.
 */
interface FileServer extends AutoCloseable {
    /** The server answered, so the operation is known not to have happened. */
    final class Refusal extends Exception {
        enum Why {
            NO_SUCH_FILE,
            DENIED,
            OTHER
        }

        final Why why;

        Refusal(Why why, String message) {
            super(message, null, false, false);
            this.why = why;
        }
    }

    /** Starts the provider reference of a file delivered here. */
    String scheme();

    /** Makes missing folders. */
    void upload(String path, byte[] content) throws Refusal;

    void rename(String from, String to) throws Refusal;

    void delete(String path) throws Refusal;

    /** False only if the server says that there is no such file. */
    boolean exists(String path) throws Refusal;

    @Override
    void close();
}
