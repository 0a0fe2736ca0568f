package org.anonvote.system.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.summary.SweepParameter;
import org.anonvote.stack.Stack;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaSettings;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.BatchLog;
import org.anonvote.system.harness.Outsider;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Puts batches and results on a stack's topics directly, so that a test chooses their content and their order. */
final class Feed implements AutoCloseable {
    static final List<String> LEVELS = List.of("ordinal", "cardinal", "weighted", "firstBest");
    static final List<String> RATIOS =
            List.of("cardinalOverOrdinal", "ordinalOverWeighted", "cardinalOverWeighted", "lossRecovered");

    private final String servers;
    private final Kafka kafka;
    private final BatchLog log;
    private int sent;

    Feed(Stack stack) {
        servers = stack.kafka();
        kafka = new Kafka(
                KafkaSettings.fromEnvironment(Map.of("ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", stack.kafka())),
                "test",
                new SimpleMeterRegistry());
        log = BatchLog.follow(kafka);
        await().atMost(Duration.ofMinutes(1)).until(log::isReady);
    }

    Kafka kafka() {
        return kafka;
    }

    /** A sweep over {@code a} and {@code b}, whose jobs are never queued. */
    Batch sweep(String id, int as, int bs) {
        Manifest manifest = new Manifest(
                null, as * bs, id, "sweep", List.of(new SweepParameter("a", as), new SweepParameter("b", bs)), null);
        return log.move(log.claim(id, manifest), Batch.Stage.PUBLISHED);
    }

    void send(Batch batch, Collection<?> documents) {
        int partitions = kafka.partitions(Topic.RESULTS);
        for (Object document : documents) {
            Envelope envelope =
                    new Envelope(batch.id(), batch.claim(), document.toString().getBytes(UTF_8));
            kafka.producer().send(envelope.toRecord(Topic.RESULTS, sent++ % partitions));
        }
        kafka.producer().flush();
    }

    /** Waits until the aggregators have dealt with all that the results topic holds. */
    void awaitConsumed() {
        try (var consumer = kafka.consumer("lag", Map.of())) {
            Map<TopicPartition, Long> ends = consumer.endOffsets(IntStream.range(0, kafka.partitions(Topic.RESULTS))
                    .mapToObj(partition -> new TopicPartition(Topic.RESULTS.kafkaName(), partition))
                    .toList());
            await().atMost(Duration.ofMinutes(1)).until(() -> {
                var committed = kafka.admin()
                        .listConsumerGroupOffsets(Topic.RESULTS.group())
                        .partitionsToOffsetAndMetadata()
                        .get();
                return ends.entrySet().stream()
                        .allMatch(end -> end.getValue() == 0
                                || committed.containsKey(end.getKey())
                                        && committed.get(end.getKey()).offset() >= end.getValue());
            });
        }
    }

    /** Why the batch's records went to the dead letters. */
    List<String> deadLetters(Batch batch) {
        List<String> reasons = new ArrayList<>();
        List<TopicPartition> partition = List.of(new TopicPartition(Topic.DEAD_LETTERS.kafkaName(), 0));
        try (var consumer = Outsider.consumer(servers)) {
            consumer.assign(partition);
            long end = consumer.endOffsets(partition).get(partition.get(0));
            while (consumer.position(partition.get(0)) < end) {
                for (ConsumerRecord<byte[], byte[]> letter : consumer.poll(Duration.ofSeconds(1))) {
                    if (Arrays.equals(letter.key(), batch.id().getBytes(UTF_8))) {
                        reasons.add(
                                new String(letter.headers().lastHeader("reason").value(), UTF_8));
                    }
                }
            }
        }
        return reasons;
    }

    /** Seeded results for all of a sweep, with every status, many ties and missing figures. */
    static List<ObjectNode> results(Batch sweep) {
        int bs = sweep.manifest().axes().get(1).size();
        Random random = new Random(sweep.manifest().size());
        return IntStream.range(0, sweep.manifest().size())
                .mapToObj(index -> result(index, index / bs, index % bs / 4.0, random))
                .toList();
    }

    private static ObjectNode result(int index, double a, double b, Random random) {
        ObjectNode result = JsonNodeFactory.instance.objectNode().put("index", index);
        int kind = random.nextInt(20);
        result.put("name", random.nextInt(10) == 0 ? "=Königsberg " + index : "plain");
        result.put("status", kind == 0 ? "failed" : kind == 1 ? "bounded" : "optimal");
        result.put("agents", 2 + random.nextInt(4));
        put(result.putObject("parameters"), List.of("a", "b"), a, b);
        if (kind == 0) {
            return result.put("reason", "on purpose");
        }
        double ordinal = (1 + random.nextInt(50)) / 7.0;
        double cardinal = kind < 12 ? ordinal : ordinal * (1 + Math.exp(-8 * random.nextDouble()));
        double weighted = kind % 2 == 0 && kind < 12 ? cardinal : cardinal + random.nextDouble();
        put(result.putObject("welfare"), LEVELS, ordinal, cardinal, weighted, weighted + 1);
        result.put("bestThreshold", 2).put("overridesUnanimity", kind > 16);
        double proved = kind == 1 ? Double.NaN : cardinal;
        result.put("cardinalBeatsOrdinal", kind == 1 ? null : Boolean.valueOf(cardinal > ordinal));
        put(
                result.putObject("ratios"),
                RATIOS,
                proved / ordinal,
                ordinal / weighted,
                proved / weighted,
                (proved - ordinal) / (weighted - ordinal));
        return result;
    }

    /** The aggregator goes by the doubles, so the fractions only have to be well formed. */
    private static void put(ObjectNode quantities, List<String> names, double... values) {
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                quantities.putNull(names.get(i));
            } else {
                quantities.putObject(names.get(i)).put("exact", "1").put("value", values[i]);
            }
        }
    }

    @Override
    public void close() {
        log.close();
        kafka.close();
    }
}
