package org.anonvote.ingest;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.anonvote.http.StartUp;
import org.anonvote.ingest.upkeep.Backlog;
import org.anonvote.ingest.upkeep.Upkeep;
import org.anonvote.streaming.Delivery;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaSettings;
import org.anonvote.streaming.Subscription;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.UnreadableRecordException;
import org.anonvote.streaming.batches.BatchLog;
import org.anonvote.streaming.queues.Offsets;
import org.anonvote.streaming.station.Station;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Puts the service together, and takes it apart in order. */
@Startup
@Singleton
final class Ingest {
    private static final int MAX_RECORDS = 100;

    private final Station station;
    private final HttpSubmissions http;

    Ingest(IngestSettings settings, MeterRegistry metrics) {
        station = new Station(
                StartUp.checked(() -> KafkaSettings.fromEnvironment(System.getenv())),
                "ingest",
                metrics,
                BatchLog.Archive.NONE,
                Topic.BATCHES,
                Topic.SMALL_JOBS,
                Topic.LARGE_JOBS,
                Topic.SMALL_EXPRESS,
                Topic.LARGE_EXPRESS,
                Topic.RESULTS);
        Kafka kafka = station.kafka();
        BatchLog log = station.log();
        Backlog backlog = new Backlog(() -> Offsets.of(kafka), metrics);
        Upkeep upkeep = new Upkeep(station, backlog, settings.retention());
        Gauge.builder("anonvote.express.available", () -> upkeep.isExpressRead() ? 1 : 0)
                .description(
                        "Whether a few jobs can pass a long queue, as workers and an aggregator read the express topics")
                .register(metrics);
        ExpressRule express = new ExpressRule(backlog, log::publishing, upkeep::isExpressRead);
        Intake intake = new Intake(
                log, new Admission(backlog, settings.maxBacklog()), new JobPublisher(kafka, log, express, metrics));
        http = new HttpSubmissions(intake, log, new Uploads(settings.maxUploads()), new EndingCounts(metrics, "http"));
        station.subscribe(
                Topic.SUBMISSIONS, MAX_RECORDS, new SubmissionRecords(intake, log, new EndingCounts(metrics, "kafka")));
        station.subscribe(Topic.BATCHES, MAX_RECORDS, Ingest::setAsideUnreadable);
    }

    /** Every follower passes over such a record. Doing this in a group gives it one dead letter, not one a follower. */
    private static void setAsideUnreadable(Delivery delivery) {
        for (ConsumerRecord<byte[], byte[]> record : delivery.records()) {
            try {
                BatchLog.requireReadable(record.value());
            } catch (UnreadableRecordException e) {
                delivery.deadLetter(record, e.reason());
            }
        }
    }

    @Produces
    @Singleton
    HttpSubmissions httpSubmissions() {
        return http;
    }

    @Produces
    @Singleton
    Station station() {
        return station;
    }

    void stop(@Observes ShutdownEvent event) {
        station.close(Subscription.DEFAULT_DRAIN);
    }
}
