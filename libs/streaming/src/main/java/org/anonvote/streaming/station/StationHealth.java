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

/** An outage elsewhere fails readiness, which gives its cause. Only what a restart would mend fails liveness. */
@Singleton
public final class StationHealth {
    StationHealth() {}

    /** A check that is down, with the cause, if there is an obstacle. */
    public static HealthCheckResponseBuilder answer(String name, Optional<String> obstacle) {
        HealthCheckResponseBuilder answer = HealthCheckResponse.named(name).status(obstacle.isEmpty());
        obstacle.ifPresent(cause -> answer.withData("cause", cause));
        return answer;
    }

    @Produces
    @Liveness
    HealthCheck consumers(Station station) {
        return () -> HealthCheckResponse.named("consumers")
                .status(station.consumersLive())
                .build();
    }

    @Produces
    @Liveness
    HealthCheck threads(Station station) {
        return () ->
                HealthCheckResponse.named("threads").status(station.isAlive()).build();
    }

    @Produces
    @Readiness
    HealthCheck kafka(Station station) {
        return () -> {
            HealthCheckResponseBuilder answer = answer("kafka", station.kafka().obstacle());
            List<String> warnings = station.warnings();
            return (warnings.isEmpty() ? answer : answer.withData("warnings", String.join(". ", warnings))).build();
        };
    }

    @Produces
    @Readiness
    HealthCheck records(Station station) {
        return () -> answer("records", station.obstacle()).build();
    }
}
