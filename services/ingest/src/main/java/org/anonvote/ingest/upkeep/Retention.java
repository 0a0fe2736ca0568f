package org.anonvote.ingest.upkeep;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.queues.Offsets;
import org.anonvote.streaming.queues.QueueSpan;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;

/** Deletes the records that are both old and consumed. Kafka's own retention would ask only whether they are old. */
final class Retention {
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);

    private final Kafka kafka;
    private final RecordTimes times;
    private final Duration age;
    private Instant due = Instant.MIN;

    Retention(Kafka kafka, Duration age) {
        this.kafka = kafka;
        this.times = new RecordTimes(kafka);
        this.age = age;
    }

    void trimIfDue() {
        Instant now = Instant.now();
        if (now.isBefore(due)) {
            return;
        }
        Instant cutoff = now.minus(age);
        Map<TopicPartition, RecordsToDelete> done = new HashMap<>();
        for (QueueSpan span :
                Offsets.of(kafka).values().stream().flatMap(List::stream).toList()) {
            long keepFrom = firstToKeep(span, cutoff);
            if (keepFrom > span.start()) {
                done.put(span.partition(), RecordsToDelete.beforeOffset(keepFrom));
            }
        }
        try {
            Kafka.await(kafka.admin().deleteRecords(done).all(), Kafka.PATIENCE);
        } catch (KafkaUnavailableException e) {
            throw e.getCause() instanceof AuthorizationException
                    ? new KafkaUnavailableException(
                            "The topics grow until ingest is granted Delete on them", e.getCause())
                    : e;
        }
        due = now.plus(age.compareTo(LONGEST_PAUSE) < 0 ? age : LONGEST_PAUSE);
    }

    private long firstToKeep(QueueSpan span, Instant cutoff) {
        long consumed = Math.min(span.next(), span.end());
        if (consumed <= span.start()) {
            return span.start();
        }
        try {
            return Math.min(consumed, times.firstSince(span, cutoff));
        } catch (KafkaUnavailableException e) {
            // The broker will not look into a record that is older than its topic's limit on unpacking, and over it.
            // The partition can wait until the cutoff has moved past that record.
            if (e.getCause() instanceof InvalidRecordException) {
                return span.start();
            }
            throw e;
        }
    }
}
