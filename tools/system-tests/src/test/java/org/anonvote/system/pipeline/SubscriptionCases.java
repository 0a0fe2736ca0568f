package org.anonvote.system.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.anonvote.stack.Part;
import org.anonvote.stack.Stack;
import org.anonvote.streaming.Delivery;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaSettings;
import org.anonvote.streaming.Subscription;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.BatchLog;
import org.anonvote.streaming.station.Station;
import org.anonvote.system.harness.Api;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;

/** The consumer loop on a real broker, under the group protocol that a subclass names. Each test has its own topic. */
abstract class SubscriptionCases {
    private static MeterRegistry metrics;
    private static KafkaSettings settings;
    private static Stack stack;
    private static Topics topics;
    private static Kafka kafka;

    @Parameter
    private String protocol;

    @BeforeParameterizedClassInvocation
    static void startBroker(String protocol, @TempDir Path folder) throws Exception {
        stack = Stack.in(folder.resolve(protocol)).only(Part.BROKER).start();
        topics = new Topics(stack.kafka());
        metrics = new SimpleMeterRegistry();
        settings = KafkaSettings.fromEnvironment(Map.of(
                "ANONVOTE_KAFKA_BOOTSTRAP_SERVERS",
                stack.kafka(),
                "ANONVOTE_KAFKA_FETCH_MAX_WAIT_MS",
                "20",
                "ANONVOTE_KAFKA_GROUP_PROTOCOL",
                protocol));
        kafka = new Kafka(settings, "member", metrics);
        kafka.awaitTopics();
    }

    @AfterParameterizedClassInvocation
    static void stopBroker() {
        kafka.close();
        topics.close();
        stack.kill();
    }

    private static List<String> values(Delivery delivery) {
        return delivery.records().stream()
                .map(record -> new String(record.value(), UTF_8))
                .toList();
    }

    @Test
    void onlyTheRecordThatKillsItsConsumerIsBlamed() {
        List.of("before", "poison", "after").forEach(value -> topics.send(Topic.SMALL_JOBS, null, value));
        List<String> deliveries = new CopyOnWriteArrayList<>();
        Subscription.Handler handler = delivery -> {
            delivery.begin();
            deliveries.add(values(delivery) + " " + delivery.deaths());
            if (values(delivery).contains("poison") && delivery.deaths() < 4) {
                throw new OutOfMemoryError("thrown by the test");
            }
        };

        for (int death = 0; death < 4; death++) {
            Subscription doomed = Subscription.start(kafka, Topic.SMALL_JOBS, 10, handler);
            Waiting.until(() -> !doomed.isAlive());
        }
        try (Subscription survivor = Subscription.start(kafka, Topic.SMALL_JOBS, 10, handler)) {
            Waiting.until(() -> topics.lag(Topic.SMALL_JOBS) == 0);
            assertThat(survivor.isAlive()).isTrue();
        }

        assertThat(deliveries)
                .containsExactly(
                        "[before, poison, after] 0",
                        "[before, poison, after] 0",
                        "[before] 2",
                        "[poison] 2",
                        "[poison] 3",
                        "[poison] 4",
                        "[after] 2");
        assertThat(topics.committed(Topic.SMALL_JOBS).values())
                .extracting(OffsetAndMetadata::metadata)
                .containsOnly("");
    }

    @Test
    void failuresAndShutdownsAreNotCountedAsDeaths() {
        topics.send(Topic.LARGE_JOBS, null, "slow");
        List<Integer> deaths = new CopyOnWriteArrayList<>();
        for (int round = 1; round <= 3; round++) {
            int begun = 2 * round;
            Subscription member = Subscription.start(kafka, Topic.LARGE_JOBS, 10, delivery -> {
                delivery.begin();
                deaths.add(delivery.deaths());
                if (deaths.size() < begun) {
                    throw new IOException("the next hop is down");
                }
                Waiting.until(delivery::isWithdrawn);
            });
            Waiting.until(() -> deaths.size() == begun);
            member.close(Duration.ZERO);
        }

        assertThat(deaths).containsOnly(0);
        assertThat(topics.committed(Topic.LARGE_JOBS).values()).containsExactly(new OffsetAndMetadata(0));
    }

    @Test
    void recordsDroppedUnreadAreReportedAndTheRestIsRead() {
        topics.moveGroup(Topic.RESULTS, OffsetSpec.earliest());
        topics.send(Topic.RESULTS, null, "dropped");
        topics.dropAll(Topic.RESULTS);
        topics.send(Topic.RESULTS, null, "kept");
        List<String> read = new CopyOnWriteArrayList<>();

        try (Subscription member =
                Subscription.start(kafka, Topic.RESULTS, 10, delivery -> read.addAll(values(delivery)))) {
            Waiting.until(() -> member.isReady() && !read.isEmpty());
        }

        assertThat(read).containsExactly("kept");
        assertThat(metrics.counter("anonvote.retention.gaps", "topic", "anonvote.results")
                        .count())
                .isOne();
    }

    @Test
    void aMemberThatTakesOverInsideARecordBatchGoesOnFromThere() {
        List.of("one", "two", "three")
                .forEach(value -> kafka.producer()
                        .send(new ProducerRecord<>(Topic.SMALL_EXPRESS.kafkaName(), 0, null, value.getBytes(UTF_8))));
        kafka.producer().flush();
        TopicPartition partition = new TopicPartition(Topic.SMALL_EXPRESS.kafkaName(), 0);
        Kafka.await(
                kafka.admin()
                        .alterConsumerGroupOffsets(
                                Topic.SMALL_EXPRESS.group(), Map.of(partition, new OffsetAndMetadata(1)))
                        .all(),
                Api.PATIENCE);
        List<List<String>> read = new CopyOnWriteArrayList<>();

        try (Subscription member =
                Subscription.start(kafka, Topic.SMALL_EXPRESS, 1, delivery -> read.add(values(delivery)))) {
            Waiting.until(() -> member.isReady() && topics.lag(Topic.SMALL_EXPRESS) == 0);
        }

        assertThat(read).containsExactly(List.of("two"), List.of("three"));
    }

    @Test
    void manySmallRecordsMakeWholeDeliveriesThoughPollsAreSmall() {
        String topic = Topic.EXPRESS_RESULTS.kafkaName();
        IntStream.range(0, 5_000)
                .forEach(i -> kafka.producer().send(new ProducerRecord<>(topic, 0, null, new byte[9])));
        kafka.producer().flush();
        List<Integer> sizes = new CopyOnWriteArrayList<>();

        try (Subscription member = Subscription.start(
                kafka,
                Topic.EXPRESS_RESULTS,
                499,
                delivery -> sizes.add(delivery.records().size()))) {
            Waiting.until(() -> member.isReady() && topics.lag(Topic.EXPRESS_RESULTS) == 0);
        }

        assertThat(sizes.stream().mapToInt(Integer::intValue).sum()).isEqualTo(5_000);
        // A busy machine may cut a few of them short.
        assertThat(sizes).contains(499).hasSizeLessThan(20).allMatch(size -> size <= 499);
    }

    /** The batch log has one partition, so the second member is ready with none. */
    @Test
    void aHandlerThatOutlastsThePollIntervalKeepsItsRecordsWhileAnotherMemberJoins() {
        Map<String, String> impatient = new HashMap<>(settings.client());
        impatient.put("max.poll.interval.ms", "2000");
        topics.send(Topic.BATCHES, null, "slow");
        List<Boolean> withdrawn = new CopyOnWriteArrayList<>();
        Subscription.Handler handler = delivery -> {
            long end = System.nanoTime() + Duration.ofSeconds(5).toNanos();
            Waiting.until(() -> System.nanoTime() > end);
            withdrawn.add(delivery.isWithdrawn());
        };

        try (Kafka own = new Kafka(
                        new KafkaSettings(impatient, 2, 1, settings.maxRecordBytes(), false), "slow", metrics);
                Subscription first = Subscription.start(own, Topic.BATCHES, 1, handler)) {
            Waiting.until(first::isReady);
            try (Subscription second = Subscription.start(own, Topic.BATCHES, 1, handler)) {
                Waiting.until(() -> second.isReady() && topics.lag(Topic.BATCHES) == 0);
                assertThat(topics.groupType(Topic.BATCHES)).isEqualToIgnoringCase(protocol);
            }
        }

        assertThat(withdrawn).containsExactly(false);
    }

    @Test
    void aDeadConsumerThreadFailsLiveness() {
        Station station = new Station(settings, "doomed", metrics, BatchLog.Archive.NONE);
        station.subscribe(Topic.LARGE_EXPRESS, 1, delivery -> {
            throw new OutOfMemoryError("thrown by the test");
        });
        assertThat(station.isAlive()).isTrue();

        topics.send(Topic.LARGE_EXPRESS, null, "fatal");

        Waiting.until(() -> !station.isAlive());
        station.close(Duration.ZERO);
    }

    @Test
    void transactionsGiveOnlyTheirCommittedRecordsAndLeaveNoLag() {
        Map<String, Object> transactional = Map.of("bootstrap.servers", stack.kafka(), "transactional.id", "test");
        try (var producer = new KafkaProducer<>(transactional, new StringSerializer(), new StringSerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(Topic.SUBMISSIONS.kafkaName(), 0, null, "committed"));
            producer.commitTransaction();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(Topic.SUBMISSIONS.kafkaName(), 0, null, "aborted"));
            producer.flush();
            producer.abortTransaction();
        }
        List<String> read = new CopyOnWriteArrayList<>();

        try (Subscription member =
                Subscription.start(kafka, Topic.SUBMISSIONS, 10, delivery -> read.addAll(values(delivery)))) {
            Waiting.until(() -> member.isReady() && topics.lag(Topic.SUBMISSIONS) == 0);
        }

        assertThat(read).containsExactly("committed");
    }
}
