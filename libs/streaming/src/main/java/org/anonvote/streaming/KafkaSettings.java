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
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Says how to reach Kafka and how to create its topics, and makes the properties of each kind of client.
 *
 * @param client the operator's Kafka client properties; they override our tuning, but not the settings that
 *     at-least-once delivery rests on, such as {@code acks}
 * @param partitions how many partitions a new topic of submissions, jobs or results gets
 * @param replication how many replicas a new topic gets
 * @param maxRecordBytes the largest record that the topics take
 * @param allowLogExpiry whether to accept a batch log whose retention lets Kafka delete old events
 */
public record KafkaSettings(
        Map<String, String> client, int partitions, int replication, int maxRecordBytes, boolean allowLogExpiry) {
    public static final int DEFAULT_RECORD_BYTES = 16 << 20;

    private static final String PREFIX = "ANONVOTE_KAFKA_";

    public KafkaSettings {
        client = Map.copyOf(client);
    }

    /**
     * Reads the settings from environment variables. Each {@code ANONVOTE_KAFKA_X_Y} becomes the client property {@code
     * x.y}, and each other component has a variable of its own, such as {@code ANONVOTE_PARTITIONS}.
     *
     * @throws IllegalArgumentException for a setting with which the service could not work
     */
    public static KafkaSettings fromEnvironment(Map<String, String> environment) {
        Map<String, String> client = new HashMap<>();
        client.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, "127.0.0.1:9092");
        environment.forEach((name, value) -> {
            if (name.startsWith(PREFIX) && !value.isEmpty()) {
                client.put(
                        name.substring(PREFIX.length()).toLowerCase(Locale.ROOT).replace('_', '.'), value);
            }
        });
        KafkaSettings settings = new KafkaSettings(
                client,
                wholeNumber(environment, "ANONVOTE_PARTITIONS", 8, 1, 9_999),
                wholeNumber(environment, "ANONVOTE_REPLICATION", 1, 1, 9_999),
                wholeNumber(environment, "ANONVOTE_MAX_RECORD_BYTES", DEFAULT_RECORD_BYTES, 128 << 10, 64 << 20),
                Boolean.parseBoolean(environment.get("ANONVOTE_ALLOW_LOG_EXPIRY")));
        settings.requireUsable();
        return settings;
    }

    private static int wholeNumber(Map<String, String> environment, String name, int fallback, int least, int most) {
        String value = environment.getOrDefault(name, "").strip();
        if (value.isEmpty()) {
            return fallback;
        }
        if (!value.matches("[0-9]{1,9}") || Integer.parseInt(value) < least || Integer.parseInt(value) > most) {
            throw new IllegalArgumentException(
                    name + " is \"" + value + "\". Give a whole number from " + least + " to " + most + ".");
        }
        return Integer.parseInt(value);
    }

    /**
     * Has Kafka's client check the properties now. The clients are made later and in the background, where a setting
     * that they refuse would leave the service running but useless.
     */
    private void requireUsable() {
        try {
            ProducerConfig.configDef()
                    .parse(withCodec(producer("", Duration.ZERO), ByteArraySerializer.class, "serializer"));
            // This also refuses the settings that belong to the other group protocol.
            ConsumerConfig consumer =
                    new ConsumerConfig(withCodec(consumer(""), ByteArrayDeserializer.class, "deserializer"));
            if (consumer.getInt(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG)
                    >= consumer.getInt(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG)) {
                throw new ConfigException("heartbeat.interval.ms must be less than session.timeout.ms");
            }
        } catch (KafkaException e) {
            throw new IllegalArgumentException("Kafka's client refuses a setting: " + Trouble.describe(e)
                    + ". Correct or unset its " + PREFIX + " variable.");
        }
    }

    private static Map<String, Object> withCodec(Map<String, Object> properties, Class<?> codec, String role) {
        properties.put("key." + role, codec);
        properties.put("value." + role, codec);
        return properties;
    }

    /**
     * A dead letter holds a whole record and a reason, so by default it may be a MiB larger than other records. If the
     * operator has changed the limit, that is taken to be the most that the cluster allows, and nothing is added.
     */
    int maxDeadLetterBytes() {
        return maxRecordBytes == DEFAULT_RECORD_BYTES ? maxRecordBytes + (1 << 20) : maxRecordBytes;
    }

    /** Returns the size of the largest record, before compression, that a service with these settings writes. */
    int maxWrittenBytes() {
        return intProperty(producer("", Duration.ZERO), ProducerConfig.MAX_REQUEST_SIZE_CONFIG);
    }

    public String bootstrapServers() {
        return client.getOrDefault(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, "");
    }

    Map<String, Object> admin(String clientId) {
        return clientProperties(clientId, Map.of(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, 30_000));
    }

    Map<String, Object> producer(String clientId, Duration linger) {
        Map<String, Object> properties = clientProperties(
                clientId,
                Map.of(
                        ProducerConfig.LINGER_MS_CONFIG,
                        linger.toMillis(),
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        Math.min(256 << 10, maxRecordBytes / 4),
                        ProducerConfig.BUFFER_MEMORY_CONFIG,
                        2L * Math.max(maxRecordBytes, DEFAULT_RECORD_BYTES),
                        ProducerConfig.COMPRESSION_TYPE_CONFIG,
                        "lz4",
                        ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                        maxDeadLetterBytes(),
                        ProducerConfig.MAX_BLOCK_MS_CONFIG,
                        5_000,
                        ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                        9_000));
        // Kafka refuses a delivery timeout below the sum of these two, and a user may have raised either.
        properties.putIfAbsent(
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                intProperty(properties, ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG)
                        + intProperty(properties, ProducerConfig.LINGER_MS_CONFIG)
                        + 1_000);
        properties.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
        properties.put(ProducerConfig.ACKS_CONFIG, "all");
        return properties;
    }

    Map<String, Object> consumer(String clientId) {
        Map<String, Object> properties =
                clientProperties(clientId, Map.of(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 8 << 20));
        String protocol = client.getOrDefault(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
        // With group.protocol=consumer the brokers decide these three settings, and the client refuses them.
        if (protocol.strip().equalsIgnoreCase("classic")) {
            properties.putIfAbsent(
                    ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, CooperativeStickyAssignor.class.getName());
            properties.putIfAbsent(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 6_000);
            properties.putIfAbsent(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 500);
        }
        properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
        properties.put(ConsumerConfig.CHECK_CRCS_CONFIG, true);
        properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        return properties;
    }

    /** Returns our tuning, overridden by the operator's properties. A caller then puts what must not be overridden. */
    private Map<String, Object> clientProperties(String clientId, Map<String, Object> tuning) {
        Map<String, Object> properties = new HashMap<>(tuning);
        properties.put(CommonClientConfigs.RECONNECT_BACKOFF_MAX_MS_CONFIG, 500);
        properties.put(CommonClientConfigs.RETRY_BACKOFF_MAX_MS_CONFIG, 500);
        properties.put(CommonClientConfigs.METRIC_REPORTER_CLASSES_CONFIG, "");
        properties.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
        properties.put(CommonClientConfigs.CLIENT_ID_CONFIG, clientId);
        properties.putAll(client);
        return properties;
    }

    private static int intProperty(Map<String, Object> properties, String name) {
        return (Integer) ConfigDef.parseType(name, String.valueOf(properties.get(name)), ConfigDef.Type.INT);
    }

    /** Leaves out the client's properties, as they may hold passwords. */
    @Override
    public String toString() {
        return "Kafka at " + bootstrapServers();
    }
}
