package org.anonvote.aggregator;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.anonvote.aggregator.batch.BatchTable;
import org.anonvote.aggregator.intake.ResultIntake;
import org.anonvote.aggregator.submission.Relay;
import org.anonvote.http.Access;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaSettings;
import org.anonvote.streaming.Subscription;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.BatchLog;

/** Connects the aggregator to Kafka and to its port. Nothing here waits for Kafka, PostgreSQL or ingest to be up. */
@Singleton
final class Wiring {
    private static final int RESULTS_A_TRANSACTION = 2_000;

    @Produces
    @Singleton
    Kafka kafka(MeterRegistry metrics) {
        return new Kafka(KafkaSettings.fromEnvironment(System.getenv()), "aggregator", metrics);
    }

    @Produces
    @Singleton
    BatchLog batchLog(Kafka kafka, BatchTable table) {
        return BatchLog.follow(kafka, table::record);
    }

    @Produces
    @Singleton
    Subscription results(Kafka kafka, ResultIntake intake) {
        return Subscription.start(kafka, Topic.RESULTS, RESULTS_A_TRANSACTION, intake);
    }

    void routes(@Observes Router router, Settings settings, Vertx vertx) {
        new Access(settings.host(), settings.token(), settings.allowOpenAccess()).install(router);
        new Relay(vertx, settings.ingestUrl(), settings.token()).install(router);
    }

    /** The subscription starts by being asked for. */
    void start(@Observes StartupEvent event, DatabaseUpkeep upkeep, Subscription results) {
        upkeep.start();
    }

    void stop(@Observes ShutdownEvent event, DatabaseUpkeep upkeep, Subscription results, BatchLog log, Kafka kafka) {
        results.close();
        upkeep.stop();
        log.close();
        kafka.close();
    }
}
