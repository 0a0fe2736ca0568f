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

/**
 * Owns all that one service runs on Kafka: its connection, its copy of the batch log, its subscriptions and its chores.
 * A service makes one station as it starts, adds its work with {@link #subscribe} and {@link #repeat}, and closes the
 * station as it stops. Making one does not wait for Kafka.
 *
 * <p>The station also gathers the state of those parts for {@link StationHealth}. An <em>obstacle</em> keeps the
 * service from working, and fails readiness. A <em>warning</em> is reported beside it, and fails nothing.
 */
public final class Station {
    private final Kafka kafka;
    private final BatchLog log;
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private final List<Chore> chores = new CopyOnWriteArrayList<>();
    private final List<Supplier<Optional<String>>> warningSources = new CopyOnWriteArrayList<>();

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

    /** Starts to hand the records of the topic to the handler, at most {@code maxRecords} in one delivery. */
    public void subscribe(Topic topic, int maxRecords, Subscription.Handler handler) {
        Subscription subscription = Subscription.start(kafka, topic, maxRecords, handler);
        subscriptions.add(subscription);
        // The pipeline works without the express topics, so trouble with one is only a warning.
        if (topic.isExpress()) {
            warnOf(subscription::trouble);
        }
    }

    /** Starts a chore, which waits for {@code pause} after each run that succeeds. */
    public Chore repeat(String task, Duration pause, Chore.Errand errand) {
        Chore chore = new Chore(task, pause, errand);
        chores.add(chore);
        return chore;
    }

    /** Adds a source of warnings, which is asked at each readiness check. */
    public void warnOf(Supplier<Optional<String>> trouble) {
        warningSources.add(trouble);
    }

    List<String> warnings() {
        return Stream.concat(
                        kafka.warnings().stream(), warningSources.stream().flatMap(trouble -> trouble.get().stream()))
                .toList();
    }

    /** Returns false once a thread that reads a topic has died, or a codec cannot load. Either takes a restart. */
    boolean consumersAreAlive() {
        return !LinkFault.needsRestart()
                && log.isAlive()
                && subscriptions.stream().allMatch(Subscription::isAlive);
    }

    /** Returns false once the service needs a restart, whether for a consumer or for a chore whose thread has died. */
    public boolean isAlive() {
        return consumersAreAlive() && chores.stream().allMatch(Chore::isAlive);
    }

    /** Says what keeps the service from working through its records, if anything does. */
    Optional<String> obstacle() {
        return LinkFault.report()
                .or(log::obstacle)
                .or(() -> subscriptions.stream()
                        .filter(subscription -> !subscription.topic().isExpress())
                        .flatMap(subscription -> obstacle(subscription).stream())
                        .findFirst());
    }

    /**
     * A subscription is an obstacle while it fails, or has not joined its group. Ingest's two groups are exempt from
     * joining, because ingest can serve HTTP while a rebalance waits for a dead replica's session to end.
     */
    private static Optional<String> obstacle(Subscription subscription) {
        Topic topic = subscription.topic();
        boolean ready = subscription.isReady() || topic == Topic.SUBMISSIONS || topic == Topic.BATCHES;
        return subscription
                .trouble()
                .or(() -> ready ? Optional.empty() : Optional.of("This service is not in the group " + topic.group()));
    }

    /** Stops the chores, lets the deliveries in progress finish within one shared {@code drain}, and disconnects. */
    public void close(Duration drain) {
        long deadline = System.nanoTime() + drain.toNanos();
        chores.forEach(Chore::stop);
        subscriptions.forEach(Subscription::stop);
        subscriptions.forEach(each -> each.close(Duration.ofNanos(deadline - System.nanoTime())));
        log.close();
        kafka.close();
    }
}
