package org.anonvote.system.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.anonvote.streaming.Topic;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Cluster;
import org.anonvote.system.harness.Outsider;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** What the test reads from Kafka, past the services. */
final class Queues {
    private final Admin admin;
    private final Consumer<byte[], byte[]> consumer;

    Queues(Cluster kafka) {
        admin = kafka.admin();
        consumer = Outsider.consumer(kafka.servers());
    }

    Map<TopicPartition, Long> ends(Topic topic) {
        List<TopicPartition> partitions = consumer.partitionsFor(topic.kafkaName()).stream()
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList();
        return consumer.endOffsets(partitions);
    }

    /** How many records these topics have had so far. */
    long written(List<Topic> topics) {
        return topics.stream()
                .flatMap(topic -> ends(topic).values().stream())
                .mapToLong(Long::longValue)
                .sum();
    }

    /** The offsets that the aggregators have committed on the results. */
    Map<TopicPartition, Long> committed() throws InterruptedException, ExecutionException {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        admin.listConsumerGroupOffsets(Topic.RESULTS.group())
                .partitionsToOffsetAndMetadata()
                .get()
                .forEach((partition, committed) -> offsets.put(partition, committed.offset()));
        return offsets;
    }

    /** The results from the first offsets up to, but without, the second, each as {@code BATCH/INDEX}. */
    Set<String> results(Map<TopicPartition, Long> from, Map<TopicPartition, Long> to) {
        consumer.assign(to.keySet());
        to.keySet().forEach(partition -> consumer.seek(partition, from.get(partition)));
        Set<String> results = new HashSet<>();
        long deadline = System.nanoTime() + Patience.LIMIT.toNanos();
        while (to.keySet().stream().anyMatch(partition -> consumer.position(partition) < to.get(partition))) {
            assertThat(deadline - System.nanoTime())
                    .as("time left to read the results")
                    .isPositive();
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                if (record.offset() < to.get(new TopicPartition(record.topic(), record.partition()))) {
                    JsonNode result = Api.json(new String(record.value(), UTF_8));
                    results.add(result.required("batch").asText() + "/" + result.required("index"));
                }
            }
        }
        consumer.unsubscribe();
        return results;
    }
}
