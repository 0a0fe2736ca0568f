package org.anonvote.streaming.batches;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.anonvote.streaming.Backoff;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.LinkFault;
import org.anonvote.streaming.Topic;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the batch log for ever, and tells an archive what changed. If Kafka loses a part of the log, it reads the rest
 * afresh, as a service that started then would, and writes back what it remembers.
 */
final class Follower implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration CHECK_PAUSE = Duration.ofMillis(1_500);
    private static final int MAX_CHANGES_A_CALL = 500;

    /** How far one reading has got: its ledger and the archive have every event of {@code told}. */
    record LogView(LogReading reading, LogExtent told) {}

    private final Kafka kafka;
    private final BatchLog.Archive archive;
    private final Counter gaps;
    private final Backoff backoff = new Backoff(LOG, "Following the batch log");

    /** Stays while the log is read afresh, for the questions that need not wait. */
    private volatile @Nullable LogView last;

    private volatile boolean current;
    private volatile boolean unmended;
    private volatile boolean archiving;

    Follower(Kafka kafka, BatchLog.Archive archive) {
        this.kafka = kafka;
        this.archive = archive;
        this.gaps = kafka.gaps(Topic.BATCHES);
    }

    @Override
    public void run() {
        try {
            kafka.awaitTopics();
            while (true) {
                try {
                    String loss = readUntilLoss();
                    synchronized (this) {
                        current = false;
                    }
                    gaps.increment();
                    LOG.error("The topic {} {}. It is read afresh, and mended.", Topic.BATCHES.kafkaName(), loss);
                } catch (InterruptException e) {
                    throw e;
                } catch (RuntimeException e) {
                    backoff.failed(e);
                }
            }
        } catch (InterruptedException | InterruptException e) {
            LOG.debug("Stopped following the batch log");
        } catch (Error e) {
            LinkFault.note(e).ifPresent(LOG::error);
            LOG.error("The follower of the batch log died; this process needs a restart", e);
        }
    }

    private String readUntilLoss() throws InterruptedException {
        // Memories come first, or a batch that another replica has just archived would look lost.
        Optional<List<Batch>> archived = archive.all();
        LogExtent log = LogExtent.heldBy(kafka);
        Mending mending = mending(archived, log);
        long history = log.end();
        long checkedNanos = System.nanoTime();
        try (LogReading reading = new LogReading(kafka, log)) {
            while (true) {
                try {
                    if (System.nanoTime() - checkedNanos > CHECK_PAUSE.toNanos()) {
                        Optional<String> loss = reading.extent()
                                .until(Math.max(history, reading.extent().end()))
                                .lossBy(LogExtent.heldBy(kafka));
                        if (loss.isPresent()) {
                            return loss.get();
                        }
                        checkedNanos = System.nanoTime();
                    }
                    if (mending != null && reading.extent().end() >= history) {
                        history = mending.append(kafka, reading.ledger, reading.extent());
                        mending = null;
                    }
                    // History is told only as its outcome, or a deleted batch would come alive for a moment.
                    if (reading.extent().end() >= history) {
                        tell(reading);
                    }
                    reading.poll();
                    backoff.succeeded();
                } catch (OffsetOutOfRangeException e) {
                    return "no longer holds offset " + reading.extent().end();
                } catch (InterruptException e) {
                    throw e;
                } catch (RuntimeException e) {
                    backoff.failed(e);
                }
            }
        }
    }

    private @Nullable Mending mending(Optional<List<Batch>> archived, LogExtent log) {
        if (!kafka.writes(Topic.BATCHES)) {
            return null;
        }
        LogView before = last;
        List<Batch> remembered = new ArrayList<>(
                before == null ? List.of() : before.reading().ledger.all());
        archived.ifPresent(remembered::addAll);
        boolean missedNothing = before != null && before.reading().extent().end() >= log.start();
        return new Mending(remembered, missedNothing || archived.isPresent());
    }

    private void tell(LogReading reading) {
        boolean wasUnmended = unmended;
        unmended = !reading.ledger.isWhole();
        if (unmended) {
            if (!wasUnmended) {
                obstacle().ifPresent(LOG::error);
            }
            return;
        }
        if (!reading.changed.isEmpty()) {
            archiveChanges(reading);
        }
        if (!current) {
            backoff.succeeded();
        }
        synchronized (this) {
            last = new LogView(reading, reading.extent());
            current = true;
            notifyAll();
        }
    }

    private void archiveChanges(LogReading reading) {
        archiving = true;
        try {
            while (!reading.changed.isEmpty()) {
                List<Batch> changes = reading.changed.values().stream()
                        .limit(MAX_CHANGES_A_CALL)
                        .toList();
                archive.record(changes);
                changes.forEach(batch -> reading.changed.remove(batch.claim()));
            }
        } finally {
            archiving = false;
        }
    }

    Ledger ledger() {
        LogView view = last;
        return view == null ? new Ledger(0) : view.reading().ledger;
    }

    /** Empty until it has read the log's history, and again while it reads that afresh. */
    synchronized Optional<LogView> view() {
        return current ? Optional.ofNullable(last) : Optional.empty();
    }

    /** Why it is not up to date, as far as it knows. */
    Optional<String> obstacle() {
        if (unmended) {
            return Optional.of(
                    "The topic " + Topic.BATCHES.kafkaName() + " has lost its beginning, and no aggregator has"
                            + " restored the batches from its database yet. Start one, or see why it is not ready");
        }
        return backoff.trouble()
                .or(() -> current ? Optional.empty() : Optional.of("The batch log has not been read yet"));
    }

    /** Waits a few seconds for a view that is good enough. */
    synchronized LogView await(Predicate<LogView> enough) {
        long deadline = System.nanoTime() + Kafka.PATIENCE.toNanos();
        try {
            while (view().filter(enough).isEmpty()) {
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    throw new KafkaUnavailableException(obstacle()
                            .orElse(
                                    archiving
                                            ? "The database has not taken the latest changes to the batches"
                                            : "This service has not caught up with the batch log"));
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
            return view().orElseThrow();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new KafkaUnavailableException("Interrupted while catching up with the batch log", e);
        }
    }
}
