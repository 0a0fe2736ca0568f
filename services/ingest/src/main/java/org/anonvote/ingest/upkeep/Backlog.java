package org.anonvote.ingest.upkeep;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.Topic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** How many records wait on each topic, and since when. */
public final class Backlog {
    private static final Duration PEEK = Duration.ofMillis(200);

    private final Kafka kafka;
    private final Map<Topic, Waiting> waiting = new ConcurrentHashMap<>();
    private final Map<Topic, Instant> oldest = new ConcurrentHashMap<>();
    private final AtomicLong addedSinceMeasured = new AtomicLong();

    /** @param heads the first waiting record of each partition that has one */
    private record Waiting(long records, Map<TopicPartition, Long> heads) {
        static final Waiting NOTHING = new Waiting(0, Map.of());
    }

    public Backlog(Kafka kafka, MeterRegistry metrics) {
        this.kafka = kafka;
        for (Topic topic : Offsets.QUEUES) {
            Gauge.builder("anonvote.topic.backlog.records", () -> on(topic).records())
                    .description("Records that the topic's group has not dealt with")
                    .tag("topic", topic.kafkaName())
                    .register(metrics);
            Gauge.builder("anonvote.topic.backlog.age", () -> ageSeconds(topic))
                    .description("How long the oldest of them has waited")
                    .baseUnit("seconds")
                    .tag("topic", topic.kafkaName())
                    .register(metrics);
        }
    }

    /** Jobs that wait to be solved or stored: those last measured, and those added since. */
    public long jobs() {
        return addedSinceMeasured.get()
                + on(Topic.SMALL_JOBS).records()
                + on(Topic.LARGE_JOBS).records()
                + on(Topic.RESULTS).records();
    }

    /** Counts jobs that were just published, until a measurement does. */
    public void add(long jobs) {
        addedSinceMeasured.addAndGet(jobs);
    }

    public void measure() {
        long added = addedSinceMeasured.get();
        for (Topic topic : Offsets.QUEUES) {
            Map<TopicPartition, Long> heads = Offsets.unconsumed(kafka, topic);
            long records = 0;
            for (Map.Entry<TopicPartition, Long> end :
                    Offsets.at(kafka, topic, OffsetSpec.latest()).entrySet()) {
                long lag = end.getValue() - heads.getOrDefault(end.getKey(), end.getValue());
                if (lag > 0) {
                    records += lag;
                } else {
                    heads.remove(end.getKey());
                }
            }
            waiting.put(topic, new Waiting(records, heads));
        }
        addedSinceMeasured.updateAndGet(now -> Math.max(0, now - added));
    }

    /** Reads the time of the first waiting record of each partition. */
    void measureAge(Consumer<byte[], byte[]> consumer) {
        for (Topic topic : Offsets.QUEUES) {
            Optional<Instant> first = firstWritten(on(topic).heads(), consumer);
            if (first.isPresent()) {
                oldest.put(topic, first.get());
            } else if (on(topic).records() == 0) {
                oldest.remove(topic);
            }
        }
    }

    private static Optional<Instant> firstWritten(Map<TopicPartition, Long> heads, Consumer<byte[], byte[]> consumer) {
        if (heads.isEmpty()) {
            return Optional.empty();
        }
        consumer.assign(heads.keySet());
        heads.forEach(consumer::seek);
        List<Instant> times = new ArrayList<>();
        for (int poll = 0; poll < 2 * heads.size() && times.size() < heads.size(); poll++) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(PEEK)) {
                times.add(Instant.ofEpochMilli(record.timestamp()));
                consumer.pause(List.of(new TopicPartition(record.topic(), record.partition())));
            }
        }
        consumer.unsubscribe();
        return times.stream().min(Comparator.naturalOrder());
    }

    private double ageSeconds(Topic topic) {
        Instant since = oldest.get(topic);
        return since == null
                ? 0
                : Math.max(0, Duration.between(since, Instant.now()).toMillis() / 1000.0);
    }

    private Waiting on(Topic topic) {
        return waiting.getOrDefault(topic, Waiting.NOTHING);
    }
}
