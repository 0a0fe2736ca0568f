package org.anonvote.aggregator.intake;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.anonvote.aggregator.database.DatabaseException;
import org.anonvote.streaming.Delivery;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.Subscription;
import org.anonvote.streaming.Trouble;
import org.anonvote.streaming.UnreadableRecordException;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.BatchLog;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Handles the results topics. What could succeed later throws, and so waits in Kafka; what never could goes to the dead
 * letters, and holds up nothing. Where that is a job's true result, the job is stored as failed.
 */
@Singleton
public final class ResultIntake implements Subscription.Handler {
    private static final Logger LOG = LoggerFactory.getLogger(ResultIntake.class);
    private static final int MAX_TRIES = 5;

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
        if (delivery.deaths() >= MAX_TRIES) {
            String reason = "The aggregator died " + delivery.deaths() + " times while it stored the result.";
            refuse(delivery, delivery.records().get(0), reason);
            return;
        }
        if (delivery.isHeavy()) {
            delivery.begin();
        }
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
        store(List.copyOf(arrivals.keySet()), (arrival, reason) -> {
            ConsumerRecord<byte[], byte[]> record = Objects.requireNonNull(arrivals.get(arrival));
            storeFailure(record, reason);
            refused.put(record, reason);
        });
        // Last, or each try during an outage of the database would send them again.
        refused.forEach(delivery::deadLetter);
    }

    @Override
    public void refuse(Delivery delivery, ConsumerRecord<byte[], byte[]> record, String reason) {
        storeFailure(record, reason);
        delivery.deadLetter(record, reason);
    }

    /** If PostgreSQL refuses even this, the fault is not the result's: it throws, and the result waits for a repair. */
    private void storeFailure(ConsumerRecord<byte[], byte[]> record, String reason) {
        Optional<Envelope> failure = Envelope.failure(record.value(), reason + " The result is in the dead letters.");
        Optional<Batch> batch = failure.flatMap(envelope -> log.resolve(envelope.claim()));
        if (batch.isPresent()) {
            try {
                storeAll(List.of(Arrival.of(failure.orElseThrow(), batch.get())));
            } catch (UnreadableRecordException e) {
                LOG.debug("The record is of no job of its batch", e);
            }
        }
    }

    private void storeAll(List<Arrival> arrivals) {
        long start = System.nanoTime();
        List<Arrival> stored = store.store(arrivals);
        metrics.record(stored, arrivals.size() - stored.size(), Duration.ofNanos(System.nanoTime() - start));
    }

    /** Halves the list until it has found the results that PostgreSQL refuses. */
    private void store(List<Arrival> arrivals, BiConsumer<Arrival, String> refuse) {
        if (arrivals.isEmpty()) {
            return;
        }
        try {
            storeAll(arrivals);
        } catch (DatabaseException e) {
            if (!e.isRefusal()) {
                throw e;
            }
            if (arrivals.size() == 1) {
                refuse.accept(
                        arrivals.get(0),
                        "PostgreSQL refused the result: "
                                + Trouble.describe(Objects.requireNonNullElse(e.getCause(), e)) + ".");
            } else {
                store(arrivals.subList(0, arrivals.size() / 2), refuse);
                store(arrivals.subList(arrivals.size() / 2, arrivals.size()), refuse);
            }
        }
    }
}
