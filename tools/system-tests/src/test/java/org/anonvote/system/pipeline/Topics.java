package org.anonvote.system.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaSettings;
import org.anonvote.streaming.Topic;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Outsider;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** What an outside client or an operator does with the topics. */
final class Topics implements AutoCloseable {
    static final String UNPACKING_LIMIT = "max.decompressed.message.bytes";

    private final String servers;
    private final Kafka kafka;

    Topics(String servers) throws InterruptedException {
        this.servers = servers;
        kafka = new Kafka(
                KafkaSettings.fromEnvironment(
                        Map.of("ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", servers, "ANONVOTE_PARTITIONS", "2")),
                "test",
                new SimpleMeterRegistry());
        kafka.awaitTopics();
    }

    Kafka kafka() {
        return kafka;
    }

    /** Deals the documents over the partitions, each blown up with spaces to so many MiB, of which zstd leaves next to nothing. */
    void sendPadded(Topic topic, String key, int mebibytes, List<String> documents) {
        int partitions = kafka.partitions(topic);
        int sent = 0;
        int room = (mebibytes + 1) << 20;
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                servers,
                "compression.type",
                "zstd",
                "max.request.size",
                room,
                "buffer.memory",
                room);
        byte[] value = new byte[mebibytes << 20];
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer())) {
            for (String document : documents) {
                byte[] bytes = document.getBytes(UTF_8);
                Arrays.fill(value, (byte) ' ');
                System.arraycopy(bytes, 0, value, 0, bytes.length);
                get(producer.send(new ProducerRecord<>(topic.kafkaName(), sent++ % partitions, key, value)));
            }
        }
    }

    void send(Topic topic, String key, String value) {
        send(topic, key, value.getBytes(UTF_8));
    }

    /** To the first partition, so that records stay in the order sent. */
    void send(Topic topic, String key, byte[] value) {
        send(topic, 0, key, value);
    }

    void send(Topic topic, int partition, String key, byte[] value) {
        kafka.sendNow(
                new ProducerRecord<>(topic.kafkaName(), partition, key == null ? null : key.getBytes(UTF_8), value));
    }

    /** Reads what is written from now on. */
    Tail tail(Topic... topics) {
        return new Tail(List.of(topics));
    }

    /** How many records Kafka holds. */
    long size(Topic topic) {
        return sum(offsets(topic, OffsetSpec.latest())) - sum(offsets(topic, OffsetSpec.earliest()));
    }

    /** How many records the topic's group has not dealt with. */
    long lag(Topic topic) {
        return sum(offsets(topic, OffsetSpec.latest()))
                - committed(topic).values().stream()
                        .mapToLong(OffsetAndMetadata::offset)
                        .sum();
    }

    Map<TopicPartition, OffsetAndMetadata> committed(Topic topic) {
        return get(kafka.admin().listConsumerGroupOffsets(topic.group()).partitionsToOffsetAndMetadata());
    }

    /** The protocol that the topic's group speaks. */
    String groupType(Topic topic) {
        return get(kafka.admin().describeConsumerGroups(List.of(topic.group())).all())
                .get(topic.group())
                .type()
                .toString();
    }

    /** Waits until everything written so far has passed through the pipeline. */
    void awaitDrained() {
        for (Topic topic : List.of(
                Topic.SUBMISSIONS,
                Topic.SMALL_JOBS,
                Topic.LARGE_JOBS,
                Topic.SMALL_EXPRESS,
                Topic.LARGE_EXPRESS,
                Topic.RESULTS,
                Topic.EXPRESS_RESULTS)) {
            Waiting.until(() -> lag(topic) == 0);
        }
    }

    /** Moves the topic's group, which must have no members, to the start or the end. */
    void moveGroup(Topic topic, OffsetSpec place) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        offsets(topic, place).forEach((partition, offset) -> offsets.put(partition, new OffsetAndMetadata(offset)));
        get(kafka.admin().alterConsumerGroupOffsets(topic.group(), offsets).all());
    }

    /** Drops every record, read or not, as a careless retention setting would. */
    void dropAll(Topic topic) {
        Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
        offsets(topic, OffsetSpec.latest())
                .forEach((partition, end) -> all.put(partition, RecordsToDelete.beforeOffset(end)));
        get(kafka.admin().deleteRecords(all).all());
    }

    void delete(Topic topic) {
        get(kafka.admin().deleteTopics(List.of(topic.kafkaName())).all());
    }

    void set(Topic topic, String name, String value) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.kafkaName());
        ConfigEntry entry = new ConfigEntry(name, value);
        get(kafka.admin()
                .incrementalAlterConfigs(Map.of(resource, List.of(new AlterConfigOp(entry, AlterConfigOp.OpType.SET))))
                .all());
        Waiting.until(() -> setting(topic, name).equals(value));
    }

    /** Leaves the setting to the broker's default. */
    void unset(Topic topic, String name) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.kafkaName());
        AlterConfigOp removal = new AlterConfigOp(new ConfigEntry(name, null), AlterConfigOp.OpType.DELETE);
        get(kafka.admin()
                .incrementalAlterConfigs(Map.of(resource, List.of(removal)))
                .all());
    }

    String setting(Topic topic, String name) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.kafkaName());
        return get(kafka.admin().describeConfigs(List.of(resource)).all())
                .get(resource)
                .get(name)
                .value();
    }

    private Map<TopicPartition, Long> offsets(Topic topic, OffsetSpec place) {
        Map<TopicPartition, OffsetSpec> question = new HashMap<>();
        IntStream.range(0, kafka.partitions(topic))
                .forEach(partition -> question.put(new TopicPartition(topic.kafkaName(), partition), place));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        get(kafka.admin().listOffsets(question).all())
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    private static long sum(Map<TopicPartition, Long> offsets) {
        return offsets.values().stream().mapToLong(Long::longValue).sum();
    }

    private static <T> T get(Future<T> call) {
        return Kafka.await(call, Api.PATIENCE);
    }

    static String key(ConsumerRecord<byte[], byte[]> record) {
        return record.key() == null ? "" : new String(record.key(), UTF_8);
    }

    static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }

    @Override
    public void close() {
        kafka.close();
    }

    final class Tail implements AutoCloseable {
        private final List<Topic> topics;
        private final Consumer<byte[], byte[]> consumer = Outsider.consumer(servers);
        private final List<ConsumerRecord<byte[], byte[]>> seen = new ArrayList<>();

        private Tail(List<Topic> topics) {
            this.topics = topics;
            Map<TopicPartition, Long> from = ends();
            consumer.assign(from.keySet());
            from.forEach(consumer::seek);
        }

        private Map<TopicPartition, Long> ends() {
            Map<TopicPartition, Long> ends = new HashMap<>();
            topics.forEach(topic -> ends.putAll(offsets(topic, OffsetSpec.latest())));
            return ends;
        }

        /** The first record with this key, as soon as there is one. */
        ConsumerRecord<byte[], byte[]> await(String key) {
            pollUntil(() -> seen.stream().anyMatch(record -> key(record).equals(key)));
            return all(key).get(0);
        }

        /** The records with this key, up to the topic's present end. */
        List<ConsumerRecord<byte[], byte[]>> written(String key) {
            Map<TopicPartition, Long> ends = ends();
            pollUntil(() ->
                    ends.keySet().stream().allMatch(partition -> consumer.position(partition) >= ends.get(partition)));
            return all(key);
        }

        private List<ConsumerRecord<byte[], byte[]>> all(String key) {
            return seen.stream().filter(record -> key(record).equals(key)).toList();
        }

        private void pollUntil(BooleanSupplier done) {
            long deadline = System.nanoTime() + Api.PATIENCE.toNanos();
            while (!done.getAsBoolean()) {
                assertThat(deadline - System.nanoTime())
                        .as("time left to wait on %s", topics)
                        .isPositive();
                consumer.poll(Duration.ofMillis(50)).forEach(seen::add);
            }
        }

        @Override
        public void close() {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
