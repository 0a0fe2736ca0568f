package org.anonvote.streaming;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A service's connection to Kafka. It is made in the background, so a service may start before its broker. */
public final class Kafka implements AutoCloseable {
    /** How long a call that a user waits for may wait for Kafka. */
    public static final Duration PATIENCE = Duration.ofSeconds(3);

    private static final Duration SEND_PATIENCE = Duration.ofSeconds(5);
    private static final Duration BULK_LINGER = Duration.ofMillis(100);
    private static final Logger LOG = LoggerFactory.getLogger(Kafka.class);

    private final KafkaSettings settings;
    private final String service;
    private final MeterRegistry metrics;
    private final CountDownLatch connected = new CountDownLatch(1);
    private final Thread connector = new Thread(this::connect, "anonvote-connect");
    private volatile @Nullable Clients clients;

    private record Clients(Admin admin, Producer<byte[], byte[]> bulk, Producer<byte[], byte[]> prompt) {}

    public Kafka(KafkaSettings settings, String service, MeterRegistry metrics) {
        this.settings = settings;
        this.service = service;
        this.metrics = metrics;
        connector.setDaemon(true);
        connector.start();
    }

    private void connect() {
        Backoff backoff = new Backoff(LOG, "Connecting to " + settings);
        try {
            while (clients == null) {
                try {
                    clients = open();
                } catch (KafkaException | KafkaUnavailableException e) {
                    backoff.failed(e);
                }
            }
            backoff.succeeded();
            connected.countDown();
        } catch (InterruptedException e) {
            LOG.debug("Closed before Kafka answered");
        }
    }

    /** Even making a client fails while the broker's name does not resolve, so that too is retried. */
    private Clients open() {
        Admin admin = Admin.create(settings.admin("anonvote-" + service));
        try {
            TopicCreation.ensure(admin, settings);
            return new Clients(admin, newProducer("bulk", BULK_LINGER), newProducer("prompt", Duration.ZERO));
        } catch (RuntimeException e) {
            admin.close(Duration.ZERO);
            throw e;
        }
    }

    private Producer<byte[], byte[]> newProducer(String purpose, Duration linger) {
        return new KafkaProducer<>(
                settings.producer("anonvote-" + service + "-" + purpose, linger),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    /** Waits until every topic exists and has a leader. */
    public void awaitTopics() throws InterruptedException {
        connected.await();
    }

    /** Whether the topics exist, and a broker answers now. */
    public boolean isReachable() {
        try {
            await(
                    admin().describeCluster(new DescribeClusterOptions().timeoutMs(1_000))
                            .nodes(),
                    PATIENCE);
            return true;
        } catch (KafkaUnavailableException e) {
            return false;
        }
    }

    public Admin admin() {
        return clients().admin();
    }

    /** The producer for many records. It lingers to fill its batches, so flush it when there are no more. */
    public Producer<byte[], byte[]> producer() {
        return clients().bulk();
    }

    /** Returns once Kafka holds the record, which does not queue behind those of {@link #producer}. */
    public RecordMetadata sendNow(ProducerRecord<byte[], byte[]> record) {
        try {
            return await(clients().prompt().send(record), SEND_PATIENCE);
        } catch (KafkaException e) {
            throw new KafkaUnavailableException("Kafka did not take a record for " + record.topic(), e);
        }
    }

    /** How many partitions the topic has now. */
    public int partitions(Topic topic) {
        try {
            return producer().partitionsFor(topic.kafkaName()).size();
        } catch (KafkaException e) {
            throw new KafkaUnavailableException("Kafka did not describe " + topic.kafkaName(), e);
        }
    }

    /** A new consumer, which the caller closes. */
    public Consumer<byte[], byte[]> consumer(String purpose, Map<String, Object> overrides) {
        Map<String, Object> properties = settings.consumer("anonvote-" + service + "-" + purpose);
        properties.putAll(overrides);
        return new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    MeterRegistry metrics() {
        return metrics;
    }

    private Clients clients() {
        Clients open = clients;
        if (open == null) {
            throw new KafkaUnavailableException("Kafka has not answered since this service started");
        }
        return open;
    }

    /** The outcome of a call to Kafka; a failure is the cause of the {@link KafkaUnavailableException}. */
    public static <T> T await(Future<T> call, Duration patience) {
        try {
            return call.get(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            throw new KafkaUnavailableException("A call to Kafka failed", e.getCause());
        } catch (TimeoutException e) {
            throw new KafkaUnavailableException("Kafka did not answer within " + patience.toSeconds() + " s");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new KafkaUnavailableException("Interrupted while waiting for Kafka", e);
        }
    }

    @Override
    public void close() {
        connector.interrupt();
        Clients open = clients;
        if (open != null) {
            open.bulk().close(Duration.ZERO);
            open.prompt().close(Duration.ZERO);
            open.admin().close(Duration.ZERO);
        }
    }
}
