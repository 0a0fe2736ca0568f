package org.anonvote.streaming.station;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/**
 * Serves the health checks of a service's {@link Station}. An outage of something that the service depends on fails
 * readiness, which gives the cause. Liveness fails only for a fault that a restart of this process would cure.
 */
@Singleton
public final class StationHealth {
    StationHealth() {}

    /** Begins the answer of a check, which is down, with the cause, if there is an obstacle. */
    public static HealthCheckResponseBuilder answer(String name, Optional<String> obstacle) {
        HealthCheckResponseBuilder answer = HealthCheckResponse.named(name).status(obstacle.isEmpty());
        obstacle.ifPresent(cause -> answer.withData("cause", cause));
        return answer;
    }

    /**
     * Checks the consumers alone. {@link #threads} covers them too, so this adds nothing to the overall status. Both
     * names have been released, and a monitor may watch either, so each keeps its meaning.
     */
    @Produces
    @Liveness
    HealthCheck consumers(Station station) {
        return () -> HealthCheckResponse.named("consumers")
                .status(station.consumersAreAlive())
                .build();
    }

    /** Checks all that can call for a restart: the consumers and the chores. */
    @Produces
    @Liveness
    HealthCheck threads(Station station) {
        return () ->
                HealthCheckResponse.named("threads").status(station.isAlive()).build();
    }

    /** Checks that Kafka answers and that the topics are sound, and lists the warnings. */
    @Produces
    @Readiness
    HealthCheck kafka(Station station) {
        return () -> {
            HealthCheckResponseBuilder answer = answer("kafka", station.kafka().obstacle());
            List<String> warnings = station.warnings();
            return (warnings.isEmpty() ? answer : answer.withData("warnings", String.join(". ", warnings))).build();
        };
    }

    /** Checks that the service has read the batch log, and is working through its topics. */
    @Produces
    @Readiness
    HealthCheck records(Station station) {
        return () -> answer("records", station.obstacle()).build();
    }
}
