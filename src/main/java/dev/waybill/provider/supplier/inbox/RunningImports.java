package dev.waybill.provider.supplier.inbox;

import dev.waybill.provider.ProviderFiles;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** How far each import on this node has got. */
@Component
class RunningImports implements ProviderFiles.Running {
    final class Run implements AutoCloseable {
        private final ReturnFile.Arrival arrival;
        private final @Nullable Integer rows;
        private volatile int rowsDone;

        private Run(ReturnFile.Arrival arrival, @Nullable Integer rows) {
            this.arrival = arrival;
            this.rows = rows;
        }

        void reach(int done) {
            rowsDone = done;
        }

        @Override
        public void close() {
            runs.remove(this);
        }
    }

    private final List<Run> runs = new CopyOnWriteArrayList<>();

    /** @param rows null while they are being counted */
    Run start(ReturnFile.Arrival arrival, @Nullable Integer rows) {
        Run run = new Run(arrival, rows);
        runs.add(run);
        return run;
    }

    @Override
    public List<ProviderFiles.Progress> importsOf(String provider) {
        return runs.stream()
                .filter(run -> run.arrival.provider().equals(provider))
                .map(run -> new ProviderFiles.Progress(
                        run.arrival.name(), run.arrival.kind().word(), run.arrival.dryRun(), run.rows, run.rowsDone))
                .toList();
    }
}
