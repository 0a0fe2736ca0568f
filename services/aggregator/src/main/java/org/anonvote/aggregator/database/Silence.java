package org.anonvote.aggregator.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends the wait for a server that went silent in the middle of a statement. The driver's network timeout covers only
 * reading: a statement that is larger than the socket's buffer blocks while it is sent, for as long as TCP keeps trying.
 */
final class Silence {
    static final Duration LONGEST = Duration.ofMinutes(1);

    private static final Logger LOG = LoggerFactory.getLogger(Silence.class);

    /** Sends a statement, and waits for its answer. */
    @FunctionalInterface
    interface RoundTrip<T> {
        T make() throws SQLException;
    }

    private Silence() {}

    /** Makes the round trip, which fails because its connection is closed if it takes too long. */
    static <T> T limit(Connection connection, RoundTrip<T> roundTrip) throws SQLException {
        CompletableFuture<Boolean> ended =
                new CompletableFuture<Boolean>().completeOnTimeout(false, LONGEST.toMillis(), TimeUnit.MILLISECONDS);
        CompletableFuture<Void> alarm = ended.thenAccept(inTime -> {
            if (!inTime) {
                abort(connection);
            }
        });
        try {
            return roundTrip.make();
        } finally {
            alarm.cancel(false);
            ended.complete(true);
        }
    }

    private static void abort(Connection connection) {
        try {
            // Closing a socket can block, which the timer's thread must not.
            connection.abort(CompletableFuture.delayedExecutor(0, TimeUnit.SECONDS));
        } catch (SQLException e) {
            LOG.warn("Could not close a connection on which PostgreSQL is silent: {}", e.getMessage());
        }
    }
}
