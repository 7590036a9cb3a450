package dev.waybill.provider;

import dev.waybill.api.ApiException;
import dev.waybill.api.Upload;
import dev.waybill.outbox.OrderRef;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the rest of Waybill can do with the files that go to and come from providers. */
public interface ProviderFiles {
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record File(String reference, String provider, String name, Instant at, byte[] content) {}

    interface Report {
        String summary();

        /** What was refused or doubtful, by line. */
        List<String> remarks();
    }

    /** @param rows null while they are being counted */
    record Progress(
            String file,
            String kind,
            boolean dryRun,
            @Nullable Integer rows,
            int rowsDone) {}

    interface Running {
        /** Those that this node is working on. */
        List<Progress> importsOf(String provider);
    }

    interface Sent {
        List<File> filesOf(OrderRef order);
    }

    interface Returned {
        /** @throws ApiException if the provider takes no such file, or it cannot be read */
        Report take(String provider, String kind, Upload upload, boolean dryRun);
    }
}
