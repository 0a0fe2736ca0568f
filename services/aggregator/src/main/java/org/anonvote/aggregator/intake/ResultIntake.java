package org.anonvote.aggregator.intake;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.anonvote.aggregator.database.DatabaseException;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.streaming.Delivery;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.JobAddress;
import org.anonvote.streaming.Subscription;
import org.anonvote.streaming.Trouble;
import org.anonvote.streaming.UnreadableRecordException;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.BatchLog;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Handles the results topics. What could succeed later throws, and so waits in Kafka; what never could goes to the dead
 * letters, and holds up nothing. Where that is a job's true result, the job is stored as failed.
 */
@Singleton
public final class ResultIntake implements Subscription.Handler {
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
        // Dead letters come last, or each try during an outage of the database would send them again.
        store(delivery.records()).forEach(delivery::deadLetter);
    }

    /** Stores the results that are new, and returns the records that cannot be used, each with the reason. */
    public Map<ConsumerRecord<byte[], byte[]>, String> store(List<ConsumerRecord<byte[], byte[]>> records) {
        Map<Long, Optional<Batch>> batches = new HashMap<>();
        Map<Arrival, ConsumerRecord<byte[], byte[]>> arrivals = new LinkedHashMap<>();
        Map<ConsumerRecord<byte[], byte[]>, String> refused = new LinkedHashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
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
        storeAllButRefused(List.copyOf(arrivals.keySet()), (arrival, reason) -> {
            ConsumerRecord<byte[], byte[]> record = Objects.requireNonNull(arrivals.get(arrival));
            storeFailure(record, reason);
            refused.put(record, reason);
        });
        return refused;
    }

    /** Stores these jobs of the batch as failed, unless they have a result. */
    public void storeFailures(Batch batch, int[] indexes, String reason) {
        List<Arrival> failures = new ArrayList<>();
        for (int index : indexes) {
            byte[] document = ResultJson.write(Result.failed(index, reason));
            failures.add(new Arrival(batch, Headline.read(document), document));
        }
        storeAll(failures);
    }

    @Override
    public void refuse(Delivery delivery, ConsumerRecord<byte[], byte[]> record, String reason) {
        storeFailure(record, reason);
        delivery.deadLetter(record, reason);
    }

    /** If PostgreSQL refuses even this, the fault is not the result's: it throws, and the result waits for a repair. */
    private void storeFailure(ConsumerRecord<byte[], byte[]> record, String reason) {
        JobAddress.of(record.value())
                .ifPresent(job -> log.resolve(job.claim())
                        .filter(batch -> batch.id().equals(job.batch())
                                && job.index() < batch.manifest().size())
                        .ifPresent(batch -> storeFailures(
                                batch, new int[] {job.index()}, reason + " The result is in the dead letters.")));
    }

    private void storeAll(List<Arrival> arrivals) {
        long start = System.nanoTime();
        List<Arrival> stored = store.store(arrivals);
        metrics.record(stored, arrivals.size() - stored.size(), Duration.ofNanos(System.nanoTime() - start));
    }

    /** Halves the list until it has found the results that PostgreSQL refuses. */
    private void storeAllButRefused(List<Arrival> arrivals, BiConsumer<Arrival, String> refuse) {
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
                storeAllButRefused(arrivals.subList(0, arrivals.size() / 2), refuse);
                storeAllButRefused(arrivals.subList(arrivals.size() / 2, arrivals.size()), refuse);
            }
        }
    }
}
