package org.anonvote.aggregator.database;

import io.agroal.api.AgroalPoolInterceptor;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;

/** Limits the wait for an answer on each connection that the pool lends, and so on Flyway's too. */
@Singleton
final class ReadTimeout implements AgroalPoolInterceptor {
    private volatile Duration timeout = Silence.LONGEST;

    @Override
    public void onConnectionAcquire(Connection connection) {
        try {
            connection.setNetworkTimeout(Runnable::run, Math.toIntExact(timeout.toMillis()));
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    /** Holds for the connections that are lent from now on. */
    void set(Duration timeout) {
        this.timeout = timeout;
    }
}
