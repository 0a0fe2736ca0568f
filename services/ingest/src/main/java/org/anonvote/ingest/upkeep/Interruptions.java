package org.anonvote.ingest.upkeep;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.BatchLog;

/** Marks the batches whose publisher fell silent, so that they do not look as if they were running for ever. */
final class Interruptions {
    private static final Duration SILENCE = Duration.ofSeconds(30);

    private final BatchLog log;

    /** When we first saw each state; a heartbeat makes a new one. Time when we were not watching does not count. */
    private final Map<Batch, Long> seenNanos = new HashMap<>();

    Interruptions(BatchLog log) {
        this.log = log;
    }

    void mark() {
        try {
            log.catchUp();
        } catch (KafkaUnavailableException e) {
            // While Kafka is away, silence says nothing about a publisher.
            seenNanos.clear();
            throw e;
        }
        Set<Batch> publishing = Set.copyOf(log.publishing());
        seenNanos.keySet().retainAll(publishing);
        long now = System.nanoTime();
        for (Batch batch : publishing) {
            if (now - seenNanos.computeIfAbsent(batch, first -> now) >= SILENCE.toNanos()) {
                log.move(batch, Batch.Stage.INTERRUPTED);
            }
        }
    }
}
