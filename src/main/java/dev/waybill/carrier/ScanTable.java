package dev.waybill.carrier;

import dev.waybill.json.Json;
import dev.waybill.storage.Database;
import java.time.Instant;
import java.util.List;
import org.springframework.stereotype.Component;

/** The SQL of followed parcels' scans. Callers bring the transaction. */
@Component
class ScanTable {
    private final Database database;

    ScanTable(Database database) {
        this.database = database;
    }

    List<Scan> of(long parcel) {
        return database.sql("SELECT scan FROM scans WHERE parcel_id = ? ORDER BY at, digest", parcel)
                .query((row, n) -> Json.read(row.getString(1), Scan.class))
                .list();
    }

    /** Writes only what has changed. */
    void add(long parcel, List<Scan> reply) {
        List<Scan> stored = of(parcel);
        List<Scan> merged = ScanHistory.merge(stored, reply);
        for (Scan scan : stored) {
            if (!merged.contains(scan)) {
                database.sql("DELETE FROM scans WHERE parcel_id = ? AND digest = ?", parcel, scan.digest())
                        .run();
            }
        }
        for (Scan scan : merged) {
            if (!stored.contains(scan)) {
                database.sql(
                                "INSERT INTO scans (parcel_id, digest, at, scan) VALUES (?, ?, ?, ?) ON CONFLICT (parcel_id, digest) DO NOTHING",
                                parcel,
                                scan.digest(),
                                scan.at().toEpochMilli(),
                                Json.write(scan))
                        .run();
            }
        }
    }

    void delete(long parcel) {
        database.sql("DELETE FROM scans WHERE parcel_id = ?", parcel).run();
    }

    /** Deletes the scans of this tracker's parcels that are no longer followed and were last scanned before then. */
    void expire(String tracker, Instant before) {
        database.sql("""
                UPDATE followed_parcels SET tracker = NULL WHERE tracker = ? AND due_at IS NULL
                AND NOT EXISTS (SELECT 1 FROM scans s WHERE s.parcel_id = followed_parcels.id AND s.at >= ?)
                RETURNING id""", tracker, before.toEpochMilli())
                .query(Long.class)
                .list()
                .forEach(this::delete);
    }
}
