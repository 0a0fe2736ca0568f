package org.anonvote.ingest.upkeep;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.queues.Offsets;
import org.anonvote.streaming.queues.QueueSpan;

/** How many records wait on each topic, and since when. */
public final class Backlog {
    private final Supplier<Map<Topic, List<QueueSpan>>> offsets;
    private final Map<Topic, Instant> oldest = new ConcurrentHashMap<>();
    private final AtomicLong addedSinceMeasured = new AtomicLong();
    private volatile Map<Topic, List<QueueSpan>> measured = Map.of();

    public Backlog(Supplier<Map<Topic, List<QueueSpan>>> offsets, MeterRegistry metrics) {
        this.offsets = offsets;
        for (Topic topic : Offsets.QUEUES) {
            Gauge.builder("anonvote.topic.backlog.records", () -> on(topic))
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
                + Stream.of(Topic.SMALL_JOBS, Topic.LARGE_JOBS, Topic.SMALL_EXPRESS, Topic.LARGE_EXPRESS, Topic.RESULTS)
                        .mapToLong(this::on)
                        .sum();
    }

    /** Counts jobs that were just published, until a measurement does. */
    public void add(long jobs) {
        addedSinceMeasured.addAndGet(jobs);
    }

    public void measure() {
        long added = addedSinceMeasured.get();
        measured = offsets.get();
        addedSinceMeasured.updateAndGet(now -> Math.max(0, now - added));
    }

    /** Finds out how long the oldest waiting record of each topic has waited. */
    void measureAge(RecordTimes times) {
        measured.forEach((topic, spans) -> {
            List<QueueSpan> behind =
                    spans.stream().filter(span -> span.waiting() > 0).toList();
            if (behind.isEmpty()) {
                oldest.remove(topic);
            } else {
                oldest.put(topic, times.oldestWaiting(behind));
            }
        });
    }

    private double ageSeconds(Topic topic) {
        Instant since = oldest.get(topic);
        return since == null
                ? 0
                : Math.max(0, Duration.between(since, Instant.now()).toMillis() / 1000.0);
    }

    private long on(Topic topic) {
        return measured.getOrDefault(topic, List.of()).stream()
                .mapToLong(QueueSpan::waiting)
                .sum();
    }
}
