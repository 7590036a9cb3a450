package dev.waybill.provider;

import dev.waybill.partner.SyncResult;
import java.time.Instant;

/**
 * The {@link StockReport}s in which one long file is published. None of them is complete by itself, and all count as read
 * when the series began, so that no order since then is taken for shown.
 */
public final class StockSeries {
    /**
     * Published as a Spring event after the last report.
     *
     * @param complete whether the reports together are all of the provider's stock
     */
    public record Ended(String provider, StockSeries series, boolean complete) {}

    private final Instant readAt;
    private SyncResult result = SyncResult.NONE;

    public StockSeries(Instant readAt) {
        this.readAt = readAt;
    }

    public Instant readAt() {
        return readAt;
    }

    /** What recording its reports has come to so far. */
    public SyncResult result() {
        return result;
    }

    public void setResult(SyncResult soFar) {
        result = soFar;
    }
}
