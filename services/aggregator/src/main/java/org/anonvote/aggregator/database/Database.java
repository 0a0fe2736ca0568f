package org.anonvote.aggregator.database;

import io.agroal.api.AgroalDataSource;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.flywaydb.core.Flyway;
import org.jspecify.annotations.Nullable;

/** PostgreSQL, which may be down, read-only or locked up at any time, start-up included. */
@Singleton
public final class Database {
    /** Ends the wait for a server that went silent in the middle of a statement. */
    private static final Duration SILENCE = Duration.ofMinutes(1);

    private static final Duration MIGRATION_PATIENCE = Duration.ofSeconds(1);

    /** How long a failure counts against the database: longer than a wait for a lock, so that a run of them is unbroken. */
    private static final Duration FAILURE_MEMORY = Duration.ofSeconds(15);

    /** The second stores the bytes of the first as they are. */
    private static final Set<String> ENCODINGS = Set.of("UTF8", "SQL_ASCII");

    private final AgroalDataSource connections;
    private final Flyway flyway;
    private final CountDownLatch migrated = new CountDownLatch(1);
    private volatile @Nullable RuntimeException migrationFailure;
    private volatile boolean connected;
    private volatile long failedNanos = System.nanoTime() - FAILURE_MEMORY.toNanos();

    /** The statements of one transaction. */
    @FunctionalInterface
    public interface Statements<T> {
        T in(Transaction transaction) throws SQLException;
    }

    Database(AgroalDataSource connections, Flyway flyway, MeterRegistry metrics) {
        this.connections = connections;
        this.flyway = flyway;
        Gauge.builder("anonvote.database.up", () -> isUp() ? 1 : 0)
                .description("Whether PostgreSQL answers, and has failed no transaction of late")
                .register(metrics);
    }

    private boolean isUp() {
        return connected && System.nanoTime() - failedNanos > FAILURE_MEMORY.toNanos();
    }

    /** Brings the schema up to date, the first time that it is called with PostgreSQL up. */
    public void migrate() {
        if (migrated.getCount() > 0) {
            try {
                flyway.migrate();
            } catch (RuntimeException e) {
                migrationFailure = e;
                // Or a standby would be asked again for ever.
                connections.flush(AgroalDataSource.FlushMode.GRACEFUL);
                throw e;
            }
            migrated.countDown();
        }
    }

    /** Throws unless any result could be stored now. It changes nothing, but does what a writer has to. */
    public void requireWritable() {
        String encoding = run(transaction -> {
            transaction.update("UPDATE batch SET finished = finished WHERE false");
            return transaction
                    .first("SELECT current_setting('server_encoding'), txid_current()", row -> row.getString(1))
                    .orElseThrow();
        });
        if (!ENCODINGS.contains(encoding)) {
            failedNanos = System.nanoTime();
            throw new DatabaseException(
                    "The database has the encoding " + encoding + ", which cannot hold every name. Create one with"
                            + " ENCODING 'UTF8', move any tables there with pg_dump, and give it as ANONVOTE_JDBC_URL",
                    null);
        }
    }

    /** Commits what the work did, or throws {@link DatabaseException}. */
    public <T> T run(Statements<T> work) {
        try (Connection connection = connect()) {
            connection.setNetworkTimeout(Runnable::run, (int) SILENCE.toMillis());
            connection.setAutoCommit(false);
            try {
                Transaction transaction = new Transaction(connection);
                Stalls.limit(transaction);
                T outcome = work.in(transaction);
                connection.commit();
                return outcome;
            } catch (SQLException e) {
                rollBack(connection, e);
                throw recover(connection, new DatabaseException(e));
            } catch (RuntimeException e) {
                rollBack(connection, e);
                throw e;
            }
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    /** Does what may let the next try succeed. */
    private DatabaseException recover(Connection connection, DatabaseException failure) {
        if (!failure.isOurFault()) {
            failedNanos = System.nanoTime();
        }
        if (failure.isReadOnly()) {
            // After a switchover the pool's connections lead to a standby, and only new ones find the primary.
            connections.flush(AgroalDataSource.FlushMode.GRACEFUL);
        }
        if (failure.isLockTimeout()) {
            try {
                Stalls.end(new Transaction(connection));
            } catch (SQLException e) {
                failure.addSuppressed(e);
            }
            rollBack(connection, failure);
        }
        return failure;
    }

    private Connection connect() throws SQLException {
        try {
            if (!migrated.await(MIGRATION_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new DatabaseException(
                        "The tables in PostgreSQL have not been set up since this service started", migrationFailure);
            }
            Connection connection = connections.getConnection();
            connected = true;
            return connection;
        } catch (SQLException e) {
            connected = false;
            throw e;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new DatabaseException("Interrupted while waiting for the database", e);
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
