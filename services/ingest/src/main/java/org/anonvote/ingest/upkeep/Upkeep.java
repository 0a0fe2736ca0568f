package org.anonvote.ingest.upkeep;

import java.time.Duration;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.queues.Offsets;
import org.anonvote.streaming.station.Chore;
import org.anonvote.streaming.station.Station;

/** Ingest's chores. */
public final class Upkeep {
    private static final Duration PAUSE = Duration.ofSeconds(5);

    private final Station station;
    private volatile boolean expressRead;

    public Upkeep(Station station, Backlog backlog, Duration retention) {
        this.station = station;
        Kafka kafka = station.kafka();
        Interruptions interruptions = new Interruptions(station.log());
        start("Measuring the backlog", () -> {
            backlog.measure();
            backlog.measureAge(new RecordTimes(kafka));
        });
        start("Looking for the readers of the express topics", () -> expressRead = Offsets.isExpressRead(kafka));
        start("Looking for submissions that broke off", () -> interruptions.mark());
        start("Trimming the topics", new Retention(kafka, retention)::trimIfDue);
    }

    private void start(String task, Runnable work) {
        Chore chore = station.repeat(task, PAUSE, () -> {
            station.kafka().awaitTopics();
            work.run();
        });
        station.warnOf(chore::trouble);
    }

    /** Whether, at the last look, workers and an aggregator read the express topics. */
    public boolean isExpressRead() {
        return expressRead;
    }
}
