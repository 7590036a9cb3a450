package dev.waybill.partner;

import dev.waybill.storage.Database;
import dev.waybill.text.Text;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.sql.DataSource;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.apache.camel.component.quartz.QuartzComponent;
import org.apache.camel.component.quartz.QuartzEndpoint;
import org.apache.camel.spring.boot.CamelContextConfiguration;
import org.jspecify.annotations.Nullable;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.TriggerKey;
import org.quartz.impl.DirectSchedulerFactory;
import org.quartz.impl.SchedulerRepository;
import org.quartz.impl.jdbcjobstore.InvalidConfigurationException;
import org.quartz.impl.jdbcjobstore.JobStoreTX;
import org.quartz.impl.jdbcjobstore.PostgreSQLDelegate;
import org.quartz.impl.matchers.GroupMatcher;
import org.quartz.simpl.SimpleThreadPool;
import org.quartz.utils.ConnectionProvider;
import org.quartz.utils.DBConnectionManager;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** On PostgreSQL, keeps the {@code quartz} routes' schedules in the database, so that each fires on one node only. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
class ClusterScheduler implements CamelContextConfiguration, DisposableBean {

    private static final String NAME = "waybill";
    private static final String SCHEMA = "org/quartz/impl/jdbcjobstore/tables_postgres.sql";

    private final Database database;
    private @Nullable Scheduler scheduler;

    ClusterScheduler(Database database) {
        this.database = database;
    }

    @Override
    public void beforeApplicationStart(CamelContext camel) {
        database.shared().ifPresent(pool -> {
            createTables();
            scheduler = create(pool);
            camel.getComponent("quartz", QuartzComponent.class).setScheduler(scheduler);
        });
    }

    @Override
    public void afterApplicationStart(CamelContext camel) {
        // Camel starts the scheduler.
    }

    /** Before the routes stop, so that the next firing goes to a node that can still run it. */
    @EventListener(ContextClosedEvent.class)
    @Order(Ordered.HIGHEST_PRECEDENCE)
    void standBy() throws SchedulerException {
        if (scheduler != null) {
            scheduler.standby();
        }
    }

    /** Camel shuts down only a scheduler that it made itself. */
    @Override
    public void destroy() throws SchedulerException {
        if (scheduler != null) {
            scheduler.shutdown(true);
        }
    }

    /** A stored schedule outlives its route, as when a partner leaves the configuration. */
    @EventListener
    void dropUnusedSchedules(ApplicationStartedEvent started) throws SchedulerException {
        if (scheduler != null) {
            Set<TriggerKey> unused = new HashSet<>(scheduler.getTriggerKeys(GroupMatcher.anyGroup()));
            for (Route route :
                    started.getApplicationContext().getBean(CamelContext.class).getRoutes()) {
                if (route.getEndpoint() instanceof QuartzEndpoint schedule) {
                    unused.remove(schedule.getTriggerKey());
                }
            }
            scheduler.unscheduleJobs(List.copyOf(unused));
        }
    }

    private void createTables() {
        database.write(() -> {
            database.lock("quartz tables");
            if (database.sql("SELECT 1 WHERE to_regclass('qrtz_locks') IS NULL").hasRows()) {
                Arrays.stream(Text.resource(SCHEMA).replaceAll("--.*", "").split(";"))
                        .filter(statement -> statement.strip().startsWith("CREATE"))
                        .forEach(statement -> database.sql(statement).run());
            }
        });
    }

    /** Quartz hands over what it builds through registries that the whole JVM shares. */
    private static synchronized Scheduler create(DataSource pool) {
        String instance = Text.newId();
        DBConnectionManager.getInstance().addConnectionProvider(instance, new Borrowed(pool));
        JobStoreTX store = new JobStoreTX();
        store.setDataSource(instance);
        store.setIsClustered(true);
        try {
            store.setDriverDelegateClass(PostgreSQLDelegate.class.getName());
            DirectSchedulerFactory factory = DirectSchedulerFactory.getInstance();
            factory.createScheduler(NAME, instance, new SimpleThreadPool(2, Thread.NORM_PRIORITY), store);
            return factory.getScheduler(NAME);
        } catch (SchedulerException | InvalidConfigurationException e) {
            throw new IllegalStateException("Cannot start the cluster's scheduler", e);
        } finally {
            SchedulerRepository.getInstance().remove(NAME);
        }
    }

    private record Borrowed(DataSource pool) implements ConnectionProvider {

        @Override
        public Connection getConnection() throws SQLException {
            return pool.getConnection();
        }

        @Override
        public void initialize() {
            // The database opens the pool.
        }

        @Override
        public void shutdown() {
            // And closes it.
        }
    }
}
