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
 * Writes back to the batch log what Kafka has lost of it. Any number of services may do so at once.
 *
 * @param remembered the batches that a service knew of before it read the log
 * @param complete whether those are all that there were before the log's present start
 */
record Mending(List<Batch> remembered, boolean complete) {
    private static final Logger LOG = LoggerFactory.getLogger(Mending.class);
    private static final int EVENTS_A_FLUSH = 1_000;

    /** Appends what the ledger lacks, having read so much of the log. Returns the offset after that. */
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
        return complete && !ledger.isWhole() ? send(kafka, List.of(new BatchEvent.Mended(read.start()))) : next;
    }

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
