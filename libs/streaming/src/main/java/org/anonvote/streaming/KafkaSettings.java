package org.anonvote.streaming;

import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.producer.ProducerConfig;

/**
 * How to reach Kafka, and how to create its topics.
 *
 * @param client Kafka client properties, which replace our tuning but not the settings that delivery rests on
 */
public record KafkaSettings(Map<String, String> client, int partitions, int replication) {
    private static final String PREFIX = "ANONVOTE_KAFKA_";

    public KafkaSettings {
        client = Map.copyOf(client);
    }

    /** Reads {@code ANONVOTE_PARTITIONS}, {@code ANONVOTE_REPLICATION}, and each {@code ANONVOTE_KAFKA_X_Y} as {@code x.y}. */
    public static KafkaSettings fromEnvironment(Map<String, String> environment) {
        Map<String, String> client = new HashMap<>();
        client.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, "127.0.0.1:9092");
        environment.forEach((name, value) -> {
            if (name.startsWith(PREFIX) && !value.isEmpty()) {
                client.put(
                        name.substring(PREFIX.length()).toLowerCase(Locale.ROOT).replace('_', '.'), value);
            }
        });
        return new KafkaSettings(
                client, count(environment, "ANONVOTE_PARTITIONS", 8), count(environment, "ANONVOTE_REPLICATION", 1));
    }

    private static int count(Map<String, String> environment, String name, int fallback) {
        String value = environment.getOrDefault(name, "").strip();
        if (value.isEmpty()) {
            return fallback;
        }
        if (!value.matches("[1-9][0-9]{0,3}")) {
            throw new IllegalArgumentException(name + " is \"" + value + "\". Give a whole number from 1 to 9999.");
        }
        return Integer.parseInt(value);
    }

    public String bootstrapServers() {
        return client.getOrDefault(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, "");
    }

    Map<String, Object> admin(String clientId) {
        return tuned(clientId, Map.of(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, 30_000));
    }

    Map<String, Object> producer(String clientId, Duration linger) {
        Map<String, Object> properties = tuned(
                clientId,
                Map.of(
                        ProducerConfig.LINGER_MS_CONFIG,
                        linger.toMillis(),
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        256 << 10,
                        ProducerConfig.COMPRESSION_TYPE_CONFIG,
                        "lz4",
                        ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                        Topic.MAX_DEAD_LETTER_BYTES,
                        ProducerConfig.MAX_BLOCK_MS_CONFIG,
                        5_000,
                        ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                        9_000));
        // Kafka refuses a delivery timeout below the sum of these two, and a user may have raised either.
        properties.putIfAbsent(
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                number(properties, ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG)
                        + number(properties, ProducerConfig.LINGER_MS_CONFIG)
                        + 1_000);
        properties.put(ProducerConfig.ACKS_CONFIG, "all");
        return properties;
    }

    Map<String, Object> consumer(String clientId) {
        Map<String, Object> properties = tuned(
                clientId,
                Map.of(
                        ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG,
                        CooperativeStickyAssignor.class.getName(),
                        ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                        6_000,
                        ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG,
                        500,
                        ConsumerConfig.FETCH_MAX_BYTES_CONFIG,
                        8 << 20));
        properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
        properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        return properties;
    }

    private Map<String, Object> tuned(String clientId, Map<String, Object> tuning) {
        Map<String, Object> properties = new HashMap<>(tuning);
        properties.put(CommonClientConfigs.RECONNECT_BACKOFF_MAX_MS_CONFIG, 500);
        properties.put(CommonClientConfigs.RETRY_BACKOFF_MAX_MS_CONFIG, 500);
        properties.put(CommonClientConfigs.METRIC_REPORTER_CLASSES_CONFIG, "");
        properties.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
        properties.put(CommonClientConfigs.CLIENT_ID_CONFIG, clientId);
        properties.putAll(client);
        return properties;
    }

    private static int number(Map<String, Object> properties, String name) {
        return Integer.parseInt(String.valueOf(properties.get(name)).strip());
    }

    /** Leaves out the values, as they may be passwords. */
    @Override
    public String toString() {
        return "Kafka at " + bootstrapServers();
    }
}
