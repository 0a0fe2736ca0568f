package org.anonvote.streaming.station;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaSettings;
import org.anonvote.streaming.Subscription;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.BatchLog;

/** A service's place in the pipeline: its connection to Kafka, its view of the batch log, and its subscriptions. */
public final class Station {
    private final Kafka kafka;
    private final BatchLog log;
    final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();

    public Station(String service, MeterRegistry metrics, BatchLog.Listener listener) {
        kafka = new Kafka(KafkaSettings.fromEnvironment(System.getenv()), service, metrics);
        log = BatchLog.follow(kafka, listener);
    }

    public Kafka kafka() {
        return kafka;
    }

    public BatchLog log() {
        return log;
    }

    public void subscribe(Topic topic, int maxRecords, Subscription.Handler handler) {
        subscriptions.add(Subscription.start(kafka, topic, maxRecords, handler));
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
