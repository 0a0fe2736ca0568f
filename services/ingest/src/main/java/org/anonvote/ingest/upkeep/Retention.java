package org.anonvote.ingest.upkeep;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.queues.Offsets;
import org.anonvote.streaming.queues.QueueSpan;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;

/** Deletes the records that are both old and consumed. Kafka's own retention would ask only whether they are old. */
final class Retention {
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);

    private final Kafka kafka;
    private final Duration age;
    private Instant due = Instant.MIN;

    Retention(Kafka kafka, Duration age) {
        this.kafka = kafka;
        this.age = age;
    }

    void trimIfDue(Peeker peeker) {
        Instant now = Instant.now();
        if (now.isBefore(due)) {
            return;
        }
        Instant cutoff = now.minus(age);
        Map<TopicPartition, RecordsToDelete> done = new HashMap<>();
        for (QueueSpan span :
                Offsets.of(kafka).values().stream().flatMap(List::stream).toList()) {
            long keepFrom = firstToKeep(
                    span,
                    offset ->
                            peeker.timeAt(span, offset).filter(cutoff::isAfter).isPresent());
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

    /**
     * Bisects the consumed records. A broker can look up a time too, but it unpacks the record batch that it finds,
     * however large, and may die of that at every try.
     */
    static long firstToKeep(QueueSpan span, LongPredicate isOld) {
        long low = span.start();
        long high = Math.min(span.next(), span.end());
        // Mostly nothing is old, which the first record settles.
        for (long probe = low; low < high; probe = low + (high - low) / 2) {
            if (isOld.test(probe)) {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        return low;
    }
}
