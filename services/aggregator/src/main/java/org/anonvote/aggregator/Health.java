package org.anonvote.aggregator;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.function.BooleanSupplier;
import org.anonvote.aggregator.database.Database;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** The database's part of the aggregator's health. */
@Singleton
final class Health {
    @Produces
    @Liveness
    HealthCheck threads(DatabaseUpkeep upkeep) {
        return check("threads", upkeep::isAlive);
    }

    @Produces
    @Readiness
    HealthCheck database(Database database) {
        return check("database", database::isReachable);
    }

    private static HealthCheck check(String name, BooleanSupplier up) {
        return () -> HealthCheckResponse.named(name).status(up.getAsBoolean()).build();
    }
}
