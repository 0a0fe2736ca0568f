package org.anonvote.aggregator.intake;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.anonvote.aggregator.database.DatabaseException;
import org.anonvote.streaming.Delivery;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.Subscription;
import org.anonvote.streaming.UnreadableRecordException;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.BatchLog;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Handles the results topic. What could succeed later throws, and so waits in Kafka; what never could goes to the dead
 * letters, and holds up nothing.
 */
@Singleton
public final class ResultIntake implements Subscription.Handler {
    private final BatchLog log;
    private final Store store;
    private final IntakeMetrics metrics;

    ResultIntake(BatchLog log, Store store, IntakeMetrics metrics) {
        this.log = log;
        this.store = store;
        this.metrics = metrics;
    }

    @Override
    public void handle(Delivery delivery) {
        Map<Long, Optional<Batch>> batches = new HashMap<>();
        Map<Arrival, ConsumerRecord<byte[], byte[]>> arrivals = new LinkedHashMap<>();
        Map<ConsumerRecord<byte[], byte[]>, String> refused = new LinkedHashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : delivery.records()) {
            try {
                Envelope envelope = Envelope.read(record.value());
                // A result that overtakes its batch's manifest waits here until the table has the batch.
                Batch batch = batches.computeIfAbsent(envelope.claim(), log::resolve)
                        .orElseThrow(() -> new UnreadableRecordException("No batch has the record's claim."));
                if (batch.stage() != Batch.Stage.DELETED) {
                    arrivals.put(Arrival.of(envelope, batch), record);
                }
            } catch (UnreadableRecordException e) {
                refused.put(record, String.valueOf(e.getMessage()));
            }
        }
        store(List.copyOf(arrivals.keySet()), (arrival, reason) -> refused.put(arrivals.get(arrival), reason));
        // Last, or each try during an outage of the database would send them again.
        refused.forEach(delivery::deadLetter);
    }

    /** Halves the list until it has found the results that PostgreSQL refuses. */
    private void store(List<Arrival> arrivals, BiConsumer<Arrival, String> refuse) {
        if (arrivals.isEmpty()) {
            return;
        }
        try {
            long start = System.nanoTime();
            List<Arrival> stored = store.store(arrivals);
            metrics.record(stored, arrivals.size() - stored.size(), Duration.ofNanos(System.nanoTime() - start));
        } catch (DatabaseException e) {
            if (!e.isRefusal()) {
                throw e;
            }
            if (arrivals.size() == 1) {
                refuse.accept(arrivals.get(0), "PostgreSQL refused the result: " + e.getMessage());
            } else {
                store(arrivals.subList(0, arrivals.size() / 2), refuse);
                store(arrivals.subList(arrivals.size() / 2, arrivals.size()), refuse);
            }
        }
    }
}
