package org.anonvote.streaming.station;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaSettings;
import org.anonvote.streaming.Subscription;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.BatchLog;

/** A service's place in the pipeline: its connection to Kafka, its view of the batch log, and its subscriptions. */
public final class Station {
    private final Kafka kafka;
    private final BatchLog log;
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private final List<Supplier<List<String>>> warnings = new CopyOnWriteArrayList<>();

    /** @param writes the topics that the service writes, beside the dead letters */
    public Station(
            KafkaSettings settings, String service, MeterRegistry metrics, BatchLog.Archive archive, Topic... writes) {
        kafka = new Kafka(
                settings,
                service,
                metrics,
                Stream.concat(Stream.of(Topic.DEAD_LETTERS), Stream.of(writes)).toArray(Topic[]::new));
        log = BatchLog.follow(kafka, archive);
        warnings.add(kafka::warnings);
    }

    public Kafka kafka() {
        return kafka;
    }

    public BatchLog log() {
        return log;
    }

    public void subscribe(Topic topic, int maxRecords, Subscription.Handler handler) {
        Subscription subscription = Subscription.start(kafka, topic, maxRecords, handler);
        subscriptions.add(subscription);
        if (topic.isExpress()) {
            warnings.add(() -> subscription.trouble().stream().toList());
        }
    }

    /** Adds to what readiness reports without failing for it. */
    public void warnOf(Supplier<List<String>> more) {
        warnings.add(more);
    }

    List<String> warnings() {
        return warnings.stream().flatMap(source -> source.get().stream()).toList();
    }

    /** False once a thread has died, which only a restart mends. */
    public boolean isAlive() {
        return log.isAlive() && subscriptions.stream().allMatch(Subscription::isAlive);
    }

    /** Why the service does not get on with its records, if it does not. */
    Optional<String> obstacle() {
        return log.obstacle()
                .or(() -> subscriptions.stream()
                        .filter(subscription -> !subscription.topic().isExpress())
                        .flatMap(subscription -> obstacle(subscription).stream())
                        .findFirst());
    }

    /** Ingest need not be in its groups: HTTP works while a rebalance waits for a dead replica's session to end. */
    private static Optional<String> obstacle(Subscription subscription) {
        Topic topic = subscription.topic();
        boolean ready = subscription.isReady() || topic == Topic.SUBMISSIONS || topic == Topic.BATCHES;
        return subscription
                .trouble()
                .or(() -> ready ? Optional.empty() : Optional.of("This service is not in the group " + topic.group()));
    }

    /** Gives the deliveries in hand {@code drain} to finish, side by side, and disconnects. */
    public void close(Duration drain) {
        long deadline = System.nanoTime() + drain.toNanos();
        subscriptions.forEach(Subscription::stop);
        subscriptions.forEach(each -> each.close(Duration.ofNanos(deadline - System.nanoTime())));
        log.close();
        kafka.close();
    }
}
