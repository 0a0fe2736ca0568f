package org.anonvote.aggregator.database;

import io.agroal.api.AgroalDataSource;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** PostgreSQL, which may be down, read-only or locked up at any time, start-up included. */
@Singleton
public final class Database {
    /**
     * Opens each transaction, in one round trip. Nothing is set for the session, which a pooler shares among its clients.
     * Compiling a plan takes longer than our statements do, and doubles travel as text, which must have all their digits.
     */
    private static final String OPENING =
            String.join("; ", Commit.MARK, Stalls.LIMITS, "SET LOCAL jit = off", "SET LOCAL extra_float_digits = 3");

    /** A commit that waits for a standby goes on waiting after its client has given up, so the server is asked. */
    private static final String CONDITION = """
            SELECT current_setting('server_encoding'), txid_current(), EXISTS (
                SELECT FROM pg_stat_activity WHERE wait_event = 'SyncRep' AND query_start < now() - interval '3s')
            """;

    private static final Duration CHECK_PATIENCE = Duration.ofSeconds(4);

    private static final Duration MIGRATION_PATIENCE = Duration.ofSeconds(1);

    /** How long a failure counts against the database: longer than a wait for a lock, so that a run of them is unbroken. */
    private static final Duration FAILURE_MEMORY = Duration.ofSeconds(15);

    /** The second stores the bytes of the first as they are. */
    private static final Set<String> ENCODINGS = Set.of("UTF8", "SQL_ASCII");

    private final AgroalDataSource connections;
    private final Migrations migrations;

    /** Lets one check run at a time, so that probes which pile up behind a slow server hold one connection. */
    private final Semaphore checking = new Semaphore(1, true);

    private final CountDownLatch migrated = new CountDownLatch(1);
    private volatile @Nullable RuntimeException migrationFailure;
    private volatile @Nullable DatabaseException lastCheckFailure;
    private volatile boolean migrationDue = true;
    private volatile boolean connected;
    private volatile long failedNanos = System.nanoTime() - FAILURE_MEMORY.toNanos();

    /** The statements of one transaction. */
    @FunctionalInterface
    public interface Statements<T> {
        T in(Transaction transaction) throws SQLException;
    }

    Database(AgroalDataSource connections, Migrations migrations, MeterRegistry metrics) {
        this.connections = connections;
        this.migrations = migrations;
        Gauge.builder("anonvote.database.up", () -> isUp() ? 1 : 0)
                .description("Whether PostgreSQL answers, and has failed no transaction of late")
                .register(metrics);
    }

    private boolean isUp() {
        return connected && System.nanoTime() - failedNanos > FAILURE_MEMORY.toNanos();
    }

    /** Brings the schema up to date, the first time that PostgreSQL is up, and again if it turns out to have gone back. */
    public void migrate() {
        if (migrationDue) {
            try {
                migrations.apply();
            } catch (RuntimeException e) {
                migrationFailure = e;
                // Or a standby would be asked again for ever.
                connections.flush(AgroalDataSource.FlushMode.GRACEFUL);
                throw e;
            }
            migrationDue = false;
            migrated.countDown();
        }
    }

    /**
     * Throws unless any result could be stored now. It does what a writer has to, but changes nothing, so its own commit
     * never waits for a standby.
     */
    public void requireWritable() {
        awaitTurnToCheck();
        try {
            Optional<String> obstacle = run(transaction -> {
                transaction.update("UPDATE batch SET finished = finished WHERE false");
                return transaction.first(CONDITION, Database::obstacle).orElseThrow();
            });
            if (obstacle.isPresent()) {
                failedNanos = System.nanoTime();
                throw new DatabaseException(obstacle.get(), null);
            }
            lastCheckFailure = null;
        } catch (DatabaseException e) {
            lastCheckFailure = e;
            throw e;
        } finally {
            checking.release();
        }
    }

    private void awaitTurnToCheck() {
        try {
            if (!checking.tryAcquire(CHECK_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new DatabaseException("PostgreSQL has not answered an earlier check yet", lastCheckFailure);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new DatabaseException("Interrupted while waiting for the database", e);
        }
    }

    private static Optional<String> obstacle(ResultSet condition) throws SQLException {
        String encoding = condition.getString(1);
        if (!ENCODINGS.contains(encoding)) {
            return Optional.of(
                    "The database has the encoding " + encoding + ", which cannot hold every name. Create one with"
                            + " ENCODING 'UTF8', move any tables there with pg_dump, and give it as ANONVOTE_JDBC_URL");
        }
        if (condition.getBoolean(3)) {
            return Optional.of("Commits in PostgreSQL are waiting for a synchronous standby. Bring the standby back, or"
                    + " name another in synchronous_standby_names");
        }
        return Optional.empty();
    }

    /**
     * Commits what the work did, or throws {@link DatabaseException}. If the work changed or locked a row, any synchronous
     * standby has then confirmed it, and everything that it read. Work that only reads waits for no standby.
     */
    public <T> T run(Statements<T> work) {
        try (Connection connection = connect()) {
            connection.setAutoCommit(false);
            try {
                Transaction transaction = new Transaction(connection);
                transaction.update(OPENING);
                T outcome = work.in(transaction);
                Commit.confirm(connection);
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
        if (failure.isOutdatedSchema()) {
            migrationDue = true;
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
