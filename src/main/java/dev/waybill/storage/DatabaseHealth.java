package dev.waybill.storage;

import org.springframework.boot.health.contributor.AbstractHealthIndicator;
import org.springframework.boot.health.contributor.Health;
import org.springframework.stereotype.Component;

/** The service is healthy when it can reach its database. A partner's outage does not count. */
@Component("databaseHealthIndicator")
class DatabaseHealth extends AbstractHealthIndicator {
    private final Database database;

    DatabaseHealth(Database database) {
        this.database = database;
    }

    @Override
    protected void doHealthCheck(Health.Builder health) {
        database.sql("SELECT 1").hasRows();
        health.up();
    }
}
