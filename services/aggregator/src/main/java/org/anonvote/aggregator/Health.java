package org.anonvote.aggregator;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.anonvote.aggregator.database.Database;
import org.anonvote.aggregator.database.DatabaseException;
import org.anonvote.streaming.Trouble;
import org.anonvote.streaming.station.StationHealth;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.Readiness;

/** The database's part of the aggregator's health. */
@Singleton
final class Health {

    @Produces
    @Readiness
    HealthCheck database(Database database) {
        return () -> StationHealth.answer("database", obstacle(database)).build();
    }

    private static Optional<String> obstacle(Database database) {
        try {
            database.requireWritable();
            return Optional.empty();
        } catch (DatabaseException e) {
            return Optional.of(Trouble.describe(e));
        }
    }
}
