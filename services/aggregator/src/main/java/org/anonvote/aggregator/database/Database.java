package org.anonvote.aggregator.database;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

/** PostgreSQL, which may be down at any time, start-up included. */
@Singleton
public final class Database {
    /** Ends the wait for a server that went silent in the middle of a statement. */
    private static final Duration SILENCE = Duration.ofMinutes(1);

    private static final Duration MIGRATION_PATIENCE = Duration.ofSeconds(1);

    private final DataSource connections;
    private final Flyway flyway;
    private final CountDownLatch migrated = new CountDownLatch(1);
    private volatile boolean up;

    /** The statements of one transaction. */
    @FunctionalInterface
    public interface Work<T> {
        T in(Transaction transaction) throws SQLException;
    }

    Database(DataSource connections, Flyway flyway, MeterRegistry metrics) {
        this.connections = connections;
        this.flyway = flyway;
        Gauge.builder("anonvote.database.up", () -> up ? 1 : 0)
                .description("Whether the last attempt to reach PostgreSQL succeeded")
                .register(metrics);
    }

    /** Brings the schema up to date, the first time that it is called with PostgreSQL up. */
    public void migrate() {
        if (migrated.getCount() > 0) {
            flyway.migrate();
            migrated.countDown();
        }
    }

    public boolean isReachable() {
        try {
            return migrated.getCount() == 0 && run(transaction -> true);
        } catch (DatabaseException e) {
            return false;
        }
    }

    /** Commits what the work did, or throws {@link DatabaseException}. */
    public <T> T run(Work<T> work) {
        try (Connection connection = connect()) {
            connection.setNetworkTimeout(Runnable::run, (int) SILENCE.toMillis());
            connection.setAutoCommit(false);
            try {
                T outcome = work.in(new Transaction(connection));
                connection.commit();
                return outcome;
            } catch (SQLException | RuntimeException e) {
                rollBack(connection, e);
                throw e;
            }
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    private Connection connect() throws SQLException {
        try {
            if (!migrated.await(MIGRATION_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new DatabaseException("The database has not been set up since this service started");
            }
            Connection connection = connections.getConnection();
            up = true;
            return connection;
        } catch (SQLException e) {
            up = false;
            throw e;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new DatabaseException("Interrupted while waiting for the database");
        }
    }

    private static void rollBack(Connection connection, Exception cause) {
        try {
            connection.rollback();
        } catch (SQLException e) {
            cause.addSuppressed(e);
        }
    }
}
