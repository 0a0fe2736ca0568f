package org.anonvote.streaming;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A service's connection to Kafka. It is made in the background, so a service may start before its broker, and the
 * topics are looked at again for as long as it lasts.
 */
public final class Kafka implements AutoCloseable {
    /** How long a call that a user waits for may wait for Kafka. */
    public static final Duration PATIENCE = Duration.ofSeconds(3);

    private static final Duration SEND_PATIENCE = Duration.ofSeconds(5);
    private static final Duration BULK_LINGER = Duration.ofMillis(100);
    private static final Duration AUDIT_PAUSE = Duration.ofSeconds(5);
    private static final Logger LOG = LoggerFactory.getLogger(Kafka.class);

    private final KafkaSettings settings;
    private final String service;
    private final MeterRegistry metrics;
    private final Set<Topic> writes;
    private final Backoff connecting;
    private final CountDownLatch connected = new CountDownLatch(1);
    private final Thread watcher = new Thread(this::watch, "anonvote-topics");
    private volatile @Nullable Clients clients;
    private volatile TopicAudit audit;

    private record Clients(Admin admin, Producer<byte[], byte[]> bulk, Producer<byte[], byte[]> prompt) {}

    /** @param writes the topics that the service cannot do its work without writing */
    public Kafka(KafkaSettings settings, String service, MeterRegistry metrics, Topic... writes) {
        this.settings = settings;
        this.service = service;
        this.metrics = metrics;
        this.writes = Set.of(writes);
        this.connecting = new Backoff(LOG, "Connecting to " + settings);
        this.audit = new TopicAudit(settings);
        watcher.setDaemon(true);
        watcher.start();
    }

    private void watch() {
        try {
            while (clients == null) {
                try {
                    clients = open();
                } catch (KafkaException | KafkaUnavailableException e) {
                    connecting.failed(e);
                }
            }
            connecting.succeeded();
            connected.countDown();
            while (true) {
                Thread.sleep(AUDIT_PAUSE.toMillis());
                auditAgain();
            }
        } catch (InterruptedException e) {
            LOG.debug("Stopped watching the topics");
        }
    }

    /** Even making a client fails while the broker's name does not resolve, so that too is retried. */
    private Clients open() {
        Admin admin = Admin.create(settings.admin("anonvote-" + service));
        try {
            adopt(TopicAudit.of(admin, settings, writes, true));
            return new Clients(admin, newProducer("bulk", BULK_LINGER), newProducer("prompt", Duration.ZERO));
        } catch (RuntimeException e) {
            admin.close(Duration.ZERO);
            throw e;
        }
    }

    private void auditAgain() {
        try {
            adopt(TopicAudit.of(admin(), settings, writes, false));
        } catch (KafkaUnavailableException e) {
            if (e.isRefusal()) {
                TopicAudit refused = new TopicAudit(settings);
                refused.faults.add(Trouble.describe(e));
                adopt(refused);
            } else {
                LOG.debug("Could not look at the topics; an outage is reported by those whom it holds up", e);
            }
        }
    }

    private void adopt(TopicAudit next) {
        TopicAudit last = audit;
        next.faults.stream().filter(fault -> !last.faults.contains(fault)).forEach(LOG::error);
        next.warnings.stream()
                .filter(warning -> !last.warnings.contains(warning))
                .forEach(LOG::warn);
        if (next.faults.isEmpty() && !last.faults.isEmpty()) {
            LOG.info("The topics are in order again");
        }
        audit = next;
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

    /** Why the service cannot count on Kafka now, if it cannot. */
    public Optional<String> obstacle() {
        try {
            requireSoundTopics();
            await(
                    admin().describeCluster(new DescribeClusterOptions().timeoutMs(1_000))
                            .nodes(),
                    PATIENCE);
            return Optional.empty();
        } catch (KafkaUnavailableException e) {
            return Optional.of(Trouble.describe(e));
        }
    }

    /** Throws if, at the last look, the topics could have lost new work or kept it from finishing. */
    public void requireSoundTopics() {
        List<String> faults = audit.faults;
        if (!faults.isEmpty()) {
            throw new KafkaUnavailableException(faults.get(0));
        }
    }

    /** What is amiss with the topics, but stops nothing. */
    public List<String> warnings() {
        return List.copyOf(audit.warnings);
    }

    /** Whether the topic is there for this service to write, if it is one of its writers, or else to read. */
    public boolean offers(Topic topic) {
        return audit.usable.contains(topic);
    }

    public boolean writes(Topic topic) {
        return writes.contains(topic);
    }

    public Admin admin() {
        return clients().admin();
    }

    /** The producer for many records. It lingers to fill its batches, so flush it when there are no more. */
    public Producer<byte[], byte[]> producer() {
        return clients().bulk();
    }

    /** The same, or for express records one in which they queue behind no others. */
    public Producer<byte[], byte[]> producer(boolean express) {
        return express ? clients().prompt() : producer();
    }

    /** Returns once Kafka holds the record, which does not queue behind those of {@link #producer()}. */
    public RecordMetadata sendNow(ProducerRecord<byte[], byte[]> record) {
        try {
            return send(clients().prompt(), record);
        } catch (KafkaUnavailableException e) {
            if (!(e.getCause() instanceof InvalidRecordException)) {
                throw e;
            }
        }
        // The broker refuses a whole record batch for one invalid record, which may have been another thread's.
        Producer<byte[], byte[]> own = newProducer("alone", Duration.ZERO);
        try {
            return send(own, record);
        } finally {
            own.close(Duration.ZERO);
        }
    }

    private static RecordMetadata send(Producer<byte[], byte[]> producer, ProducerRecord<byte[], byte[]> record) {
        try {
            return await(producer.send(record), SEND_PATIENCE);
        } catch (KafkaUnavailableException e) {
            throw new KafkaUnavailableException(
                    "Kafka did not take a record for " + record.topic(), Objects.requireNonNullElse(e.getCause(), e));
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

    /**
     * A new consumer, which the caller closes. Unless the overrides say otherwise, it is in no group, and a poll returns
     * no more jobs or results than the heap holds if each is as large as its topic allows.
     */
    public Consumer<byte[], byte[]> consumer(String purpose, Map<String, Object> overrides) {
        Map<String, Object> properties = settings.consumer("anonvote-" + service + "-" + purpose);
        properties.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, Topic.RESULTS.recordsAPoll(settings));
        if (!overrides.containsKey(ConsumerConfig.GROUP_ID_CONFIG)) {
            // Outside a group neither protocol is spoken, and the classic client needs no thread of its own.
            properties.remove(ConsumerConfig.GROUP_PROTOCOL_CONFIG);
            properties.remove(ConsumerConfig.GROUP_REMOTE_ASSIGNOR_CONFIG);
        }
        properties.putAll(overrides);
        return new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Counts the times that Kafka had dropped records of the topic that were still needed. */
    public Counter gaps(Topic topic) {
        return Counter.builder("anonvote.retention.gaps")
                .description("Times that Kafka had dropped records before they were read")
                .tag("topic", topic.kafkaName())
                .register(metrics);
    }

    KafkaSettings settings() {
        return settings;
    }

    MeterRegistry metrics() {
        return metrics;
    }

    private Clients clients() {
        Clients open = clients;
        if (open == null) {
            throw new KafkaUnavailableException(
                    connecting.trouble().orElse(settings + " has not answered since this service started"));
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
        watcher.interrupt();
        Clients open = clients;
        if (open != null) {
            open.bulk().close(Duration.ZERO);
            open.prompt().close(Duration.ZERO);
            open.admin().close(Duration.ZERO);
        }
    }
}
