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
import org.anonvote.streaming.LinkFault;
import org.anonvote.streaming.Subscription;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.BatchLog;

/** A service's place in the pipeline: its connection to Kafka, its view of the batch log, its subscriptions and its chores. */
public final class Station {
    private final Kafka kafka;
    private final BatchLog log;
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private final List<Chore> chores = new CopyOnWriteArrayList<>();
    private final List<Supplier<Optional<String>>> troubles = new CopyOnWriteArrayList<>();

    /** @param writes the topics that the service writes, beside the dead letters */
    public Station(
            KafkaSettings settings, String service, MeterRegistry metrics, BatchLog.Archive archive, Topic... writes) {
        kafka = new Kafka(
                settings,
                service,
                metrics,
                Stream.concat(Stream.of(Topic.DEAD_LETTERS), Stream.of(writes)).toArray(Topic[]::new));
        log = BatchLog.follow(kafka, archive);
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
            warnOf(subscription::trouble);
        }
    }

    /** Starts a chore, which pauses so long between two runs. */
    public Chore repeat(String task, Duration pause, Chore.Errand errand) {
        Chore chore = new Chore(task, pause, errand);
        chores.add(chore);
        return chore;
    }

    /** Adds to what readiness reports without failing for it. */
    public void warnOf(Supplier<Optional<String>> trouble) {
        troubles.add(trouble);
    }

    List<String> warnings() {
        return Stream.concat(kafka.warnings().stream(), troubles.stream().flatMap(trouble -> trouble.get().stream()))
                .toList();
    }

    /** False once a consumer's thread has died or a codec cannot load, which only a restart mends. */
    boolean consumersLive() {
        return !LinkFault.needsRestart()
                && log.isAlive()
                && subscriptions.stream().allMatch(Subscription::isAlive);
    }

    public boolean isAlive() {
        return consumersLive() && chores.stream().allMatch(Chore::isAlive);
    }

    /** Why the service does not get on with its records, if it does not. */
    Optional<String> obstacle() {
        return LinkFault.report()
                .or(log::obstacle)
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
        chores.forEach(Chore::stop);
        subscriptions.forEach(Subscription::stop);
        subscriptions.forEach(each -> each.close(Duration.ofNanos(deadline - System.nanoTime())));
        log.close();
        kafka.close();
    }
}
