package org.anonvote.streaming.batches;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Future;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.Topic;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes back to the batch log the batches that one service remembers and Kafka has lost. Any number of services may do
 * so at once, because the {@link Ledger} ignores a restored batch that tells it nothing new.
 *
 * @param remembered the batches that the service knew of before it began its present reading
 * @param remembersAll whether those include every batch from before the log's present start; only such a service may
 *     declare the log mended
 */
record Mending(List<Batch> remembered, boolean remembersAll) {
    private static final Logger LOG = LoggerFactory.getLogger(Mending.class);
    private static final int EVENTS_A_FLUSH = 1_000;

    /**
     * Appends a {@code Restored} event for each remembered batch that the ledger lacks, oldest first. If the ledger is
     * not whole and this service remembers all, a {@code Mended} event follows them.
     *
     * @param read the stretch of the log that the ledger was made from
     * @return the offset after the last event appended, or the end of {@code read} if none was needed
     */
    long append(Kafka kafka, Ledger ledger, LogExtent read) {
        List<BatchEvent> events = new ArrayList<>();
        remembered.stream()
                .filter(ledger::lacks)
                .distinct()
                .sorted(Comparator.comparing(Batch::submittedAt))
                .forEach(batch -> events.add(new BatchEvent.Restored(batch)));
        long next = read.end();
        for (int i = 0; i < events.size(); i += EVENTS_A_FLUSH) {
            next = send(kafka, events.subList(i, Math.min(events.size(), i + EVENTS_A_FLUSH)));
        }
        if (!events.isEmpty()) {
            LOG.warn("Restored {} batches that {} had lost", events.size(), Topic.BATCHES.kafkaName());
        }
        return remembersAll && !ledger.isWhole() ? send(kafka, List.of(new BatchEvent.Mended(read.start()))) : next;
    }

    /** Waits until Kafka holds the events, and returns the offset after the last. */
    private static long send(Kafka kafka, List<BatchEvent> events) {
        List<Future<RecordMetadata>> receipts = events.stream()
                .map(event -> kafka.producer().send(BatchEventJson.write(event).toRecord(Topic.BATCHES, 0)))
                .toList();
        kafka.producer().flush();
        long next = 0;
        for (Future<RecordMetadata> receipt : receipts) {
            next = Kafka.await(receipt, Kafka.PATIENCE).offset() + 1;
        }
        return next;
    }
}
