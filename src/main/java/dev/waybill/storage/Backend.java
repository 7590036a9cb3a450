package dev.waybill.storage;

import java.sql.SQLException;

/** How one kind of database is read and written. */
interface Backend extends AutoCloseable {

    interface Use<T> {
        T apply(Session session) throws SQLException;
    }

    /** Outside any transaction. */
    <T> T read(Use<T> use) throws SQLException;

    /** All or nothing, and on disk when it returns. It may run on another thread. */
    <T> T write(Use<T> change) throws SQLException;

    @Override
    void close();
}
