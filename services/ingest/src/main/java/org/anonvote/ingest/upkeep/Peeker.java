package org.anonvote.ingest.upkeep;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.parcels.Parcel;
import org.anonvote.streaming.queues.QueueSpan;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Finds out when a record was written, without unpacking it. It is for one thread. */
final class Peeker implements AutoCloseable {
    /** Fetches as little as Kafka allows, and never waits at the broker for more. */
    private static final Map<String, Object> PEEKING = Map.of(
            ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1,
            ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 1,
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 0);

    private static final Duration POLL = Duration.ofMillis(100);

    private final Kafka kafka;
    private @Nullable Consumer<byte[], Parcel> consumer;

    Peeker(Kafka kafka) {
        this.kafka = kafka;
    }

    /** The time of the first record from the offset on. Empty if the span has none, or if none comes soon. */
    Optional<Instant> timeAt(QueueSpan span, long offset) {
        if (consumer == null) {
            consumer = kafka.consumer("peek", PEEKING);
        }
        consumer.assign(List.of(span.partition()));
        consumer.seek(span.partition(), offset);
        long deadline = System.nanoTime() + Kafka.PATIENCE.toNanos();
        while (consumer.position(span.partition(), Kafka.PATIENCE) < span.end() && System.nanoTime() < deadline) {
            for (ConsumerRecord<byte[], Parcel> first : consumer.poll(POLL)) {
                return Optional.of(first.value().time());
            }
        }
        return Optional.empty();
    }

    @Override
    public void close() {
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
