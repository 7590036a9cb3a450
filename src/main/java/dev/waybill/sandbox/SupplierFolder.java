package dev.waybill.sandbox;

import dev.waybill.sandbox.SupplierSandbox.Delivery;
import dev.waybill.sandbox.SupplierSandbox.Fault;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.server.session.ServerSession;
import org.apache.sshd.sftp.server.FileHandle;
import org.apache.sshd.sftp.server.Handle;
import org.apache.sshd.sftp.server.SftpEventListener;
import org.apache.sshd.sftp.server.SftpFileSystemAccessor;
import org.apache.sshd.sftp.server.SftpSubsystemProxy;
import org.jspecify.annotations.Nullable;

/** The supplier's side of each SFTP file operation: it fires the planned faults and notes what was delivered. */
final class SupplierFolder implements SftpFileSystemAccessor, SftpEventListener {
    private final Queue<Fault> planned = new ArrayDeque<>();
    private final Queue<Delivery> deliveries = new ConcurrentLinkedQueue<>();
    private final Set<Session> stalled = ConcurrentHashMap.newKeySet();
    private volatile boolean takesEveryUpload;

    synchronized void plan(List<Fault> faults) {
        planned.addAll(faults);
    }

    synchronized void clearFaults() {
        planned.clear();
    }

    void takeEveryUpload(boolean takes) {
        takesEveryUpload = takes;
    }

    List<Delivery> deliveries() {
        return List.copyOf(deliveries);
    }

    boolean isStalled(Session session) {
        return stalled.contains(session);
    }

    /** Closes the socket with no SSH goodbye, as a network failure would. */
    static void cut(Session session) {
        session.getIoSession().close(true);
    }

    @Override
    public Path resolveLocalFilePath(SftpSubsystemProxy subsystem, Path root, String remotePath) throws IOException {
        return SftpFileSystemAccessor.super.resolveLocalFilePath(
                subsystem, root.resolve(SupplierSandbox.HOME), remotePath);
    }

    @Override
    public SeekableByteChannel openFile(
            SftpSubsystemProxy subsystem,
            FileHandle handle,
            Path file,
            String remoteHandle,
            Set<? extends OpenOption> options,
            FileAttribute<?>... attributes)
            throws IOException {
        if (options.contains(StandardOpenOption.WRITE) && fires(Fault.DENY_UPLOAD)) {
            throw new AccessDeniedException(file.toString());
        }
        return SftpFileSystemAccessor.super.openFile(subsystem, handle, file, remoteHandle, options, attributes);
    }

    @Override
    public void writing(
            ServerSession session,
            String remoteHandle,
            FileHandle file,
            long offset,
            byte[] data,
            int start,
            int length)
            throws IOException {
        requireConnected(session);
        if (fires(Fault.CUT_UPLOAD)) {
            file.write(data, start, length / 2, offset);
            cut(session);
        } else if (fires(Fault.STALL_UPLOAD)) {
            file.write(data, start, length / 2, offset);
            stall(session);
        }
        requireConnected(session);
    }

    @Override
    public void closed(ServerSession session, String remoteHandle, Handle handle, @Nullable Throwable failure)
            throws IOException {
        if (failure != null || !isUpload(handle) || !isConnected(session)) {
            return;
        }
        boolean takes = takesEveryUpload;
        if (takes || isCsv(handle.getFile())) {
            deliveries.add(delivery(handle.getFile(), handle.getFile()));
        }
        if (takes) {
            Files.delete(handle.getFile());
        }
        if (fires(Fault.LOSE_UPLOAD_REPLY)) {
            cut(session);
        }
    }

    /** Both the plain rename and OpenSSH's posix-rename end up here. */
    @Override
    public void renameFile(SftpSubsystemProxy subsystem, Path from, Path to, Collection<CopyOption> options)
            throws IOException {
        Session session = subsystem.getServerSession();
        if (fires(Fault.DENY_RENAME)) {
            throw new AccessDeniedException(to.toString());
        }
        if (fires(Fault.CUT_BEFORE_RENAME)) {
            cut(session);
            throw new IOException("The connection was cut");
        }
        // Read first: once the file has its final name, anyone may collect it.
        Optional<Delivery> delivery = isCsv(to) ? Optional.of(delivery(to, from)) : Optional.empty();
        SftpFileSystemAccessor.super.renameFile(subsystem, from, to, options);
        delivery.ifPresent(deliveries::add);
        if (fires(Fault.LOSE_RENAME_REPLY)) {
            Files.deleteIfExists(to);
            cut(session);
        }
    }

    private synchronized boolean fires(Fault fault) {
        return planned.peek() == fault && planned.remove(fault);
    }

    /** Holds this connection's own SFTP thread until either side closes the connection. */
    private void stall(Session session) throws InterruptedIOException {
        CountDownLatch closed = new CountDownLatch(1);
        session.addCloseFutureListener(future -> closed.countDown());
        stalled.add(session);
        try {
            closed.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The stalled connection was closed");
        } finally {
            stalled.remove(session);
        }
    }

    /** Requests that were already queued when the connection went must not complete the file. */
    private static void requireConnected(Session session) throws IOException {
        if (!isConnected(session)) {
            throw new IOException("The connection was cut");
        }
    }

    private static boolean isConnected(Session session) {
        return session.isOpen() && session.getIoSession().isOpen();
    }

    private static boolean isUpload(Handle handle) {
        return handle instanceof FileHandle file && file.getOpenOptions().contains(StandardOpenOption.WRITE);
    }

    private static boolean isCsv(Path file) {
        return file.toString().endsWith(".csv");
    }

    private static Delivery delivery(Path name, Path content) throws IOException {
        return new Delivery(name.normalize().toString(), Files.readAllBytes(content));
    }
}
