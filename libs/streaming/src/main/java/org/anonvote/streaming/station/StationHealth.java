package org.anonvote.streaming.station;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.anonvote.streaming.Subscription;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** An outage elsewhere fails readiness. Only what a restart would mend fails liveness. */
@Singleton
final class StationHealth {
    @Produces
    @Liveness
    HealthCheck consumers(Station station) {
        return () -> HealthCheckResponse.named("consumers")
                .status(station.log().isAlive()
                        && station.subscriptions.stream().allMatch(Subscription::isAlive))
                .build();
    }

    @Produces
    @Readiness
    HealthCheck kafka(Station station) {
        return () -> HealthCheckResponse.named("kafka")
                .status(station.log().isReady()
                        && station.subscriptions.stream().allMatch(Subscription::isReady)
                        && station.kafka().isReachable())
                .build();
    }
}
