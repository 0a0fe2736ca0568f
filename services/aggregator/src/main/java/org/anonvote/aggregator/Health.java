package org.anonvote.aggregator;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.function.BooleanSupplier;
import org.anonvote.aggregator.database.Database;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.Subscription;
import org.anonvote.streaming.batches.BatchLog;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** An outage elsewhere fails readiness. Only what a restart would mend fails liveness. */
@Singleton
final class Health {
    @Produces
    @Liveness
    HealthCheck threads(Subscription results, BatchLog log, DatabaseUpkeep upkeep) {
        return check("threads", () -> results.isAlive() && log.isAlive() && upkeep.isAlive());
    }

    @Produces
    @Readiness
    HealthCheck database(Database database) {
        return check("database", database::isReachable);
    }

    @Produces
    @Readiness
    HealthCheck kafka(Kafka kafka, Subscription results, BatchLog log) {
        return check("kafka", () -> results.isReady() && log.isReady() && kafka.isReachable());
    }

    private static HealthCheck check(String name, BooleanSupplier up) {
        return () -> HealthCheckResponse.named(name).status(up.getAsBoolean()).build();
    }
}
