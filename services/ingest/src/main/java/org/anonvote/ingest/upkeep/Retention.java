package org.anonvote.ingest.upkeep;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.Topic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;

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

    void trimIfDue() {
        Instant now = Instant.now();
        if (now.isBefore(due)) {
            return;
        }
        OffsetSpec cutoff = OffsetSpec.forTimestamp(Math.max(0, now.minus(age).toEpochMilli()));
        for (Topic topic : Offsets.QUEUES) {
            Map<TopicPartition, Long> unconsumed = Offsets.unconsumed(kafka, topic);
            Map<TopicPartition, RecordsToDelete> done = new HashMap<>();
            Offsets.at(kafka, topic, cutoff).forEach((partition, firstRecent) -> {
                long consumed = unconsumed.getOrDefault(partition, 0L);
                // Kafka answers -1 when no record is that recent.
                long keepFrom = firstRecent < 0 ? consumed : Math.min(consumed, firstRecent);
                if (keepFrom > 0) {
                    done.put(partition, RecordsToDelete.beforeOffset(keepFrom));
                }
            });
            if (!done.isEmpty()) {
                Kafka.await(kafka.admin().deleteRecords(done).all(), Kafka.PATIENCE);
            }
        }
        due = now.plus(age.compareTo(LONGEST_PAUSE) < 0 ? age : LONGEST_PAUSE);
    }
}
