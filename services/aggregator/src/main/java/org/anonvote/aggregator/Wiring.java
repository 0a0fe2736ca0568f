package org.anonvote.aggregator;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.anonvote.aggregator.batch.BatchArchive;
import org.anonvote.aggregator.batch.BatchGauges;
import org.anonvote.aggregator.database.Database;
import org.anonvote.aggregator.intake.ResultIntake;
import org.anonvote.aggregator.reconciliation.Reconciler;
import org.anonvote.aggregator.result.Purge;
import org.anonvote.aggregator.submission.Relay;
import org.anonvote.aggregator.summary.Rollups;
import org.anonvote.http.StartUp;
import org.anonvote.streaming.KafkaSettings;
import org.anonvote.streaming.Subscription;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.BatchLog;
import org.anonvote.streaming.station.Chore;
import org.anonvote.streaming.station.Station;

/** Connects the aggregator to Kafka and to its port. Nothing here waits for Kafka, PostgreSQL or ingest to be up. */
@Singleton
final class Wiring {
    private static final int RESULTS_A_TRANSACTION = 2_000;

    /** The longer this is, the more results share one write of a rollup, and the more a summary has to catch up. */
    private static final Duration UPKEEP_PAUSE = Duration.ofSeconds(2);

    private static final Duration RECONCILIATION_PAUSE = Duration.ofSeconds(5);

    /** Each comparison reads a row for every batch there has been. */
    private static final Duration COMPARISON_PAUSE = Duration.ofSeconds(10);

    @Produces
    @Singleton
    Station station(MeterRegistry metrics, BatchArchive archive) {
        KafkaSettings kafka = StartUp.checked(() -> KafkaSettings.fromEnvironment(System.getenv()));
        return new Station(kafka, "aggregator", metrics, archive, Topic.BATCHES);
    }

    @Produces
    @Singleton
    BatchLog batchLog(Station station) {
        return station.log();
    }

    void routes(@Observes Router router, Settings settings, Vertx vertx) {
        StartUp.checked(() -> new Relay(vertx, settings.ingestUrl(), settings.token()))
                .install(router);
    }

    void start(@Observes StartupEvent event, Station station, ResultIntake intake) {
        station.subscribe(Topic.RESULTS, RESULTS_A_TRANSACTION, intake);
        station.subscribe(Topic.EXPRESS_RESULTS, RESULTS_A_TRANSACTION, intake);
    }

    void keepUp(
            @Observes StartupEvent event,
            Station station,
            Database database,
            BatchGauges gauges,
            Rollups rollups,
            Purge purge) {
        station.repeat("Keeping up the database", UPKEEP_PAUSE, () -> {
            database.migrate();
            do {
                gauges.measure();
                rollups.catchUp();
            } while (purge.step());
            database.requireWritable();
        });
    }

    /** Neither of these stops results from being stored, so their troubles are warnings. */
    void reconcile(@Observes StartupEvent event, Station station, BatchArchive archive, Reconciler reconciler) {
        Chore comparing = station.repeat(
                "Comparing the database with the batch log",
                COMPARISON_PAUSE,
                () -> archive.catchUpWith(station.log().all()));
        Chore reconciling = station.repeat("Looking for missing results", RECONCILIATION_PAUSE, reconciler);
        station.warnOf(comparing::trouble);
        station.warnOf(reconciling::trouble);
    }

    void stop(@Observes ShutdownEvent event, Station station) {
        station.close(Subscription.DEFAULT_DRAIN);
    }
}
