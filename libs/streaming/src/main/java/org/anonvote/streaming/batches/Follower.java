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
 * Keeps one service's knowledge of the batches up to date, by reading the batch log for as long as the service runs.
 * This package's {@code package-info} defines reading, ledger, archive, view and mending.
 *
 * <h2>Life cycle</h2>
 *
 * <p>Once the topics exist, the follower starts a reading, which goes through these steps:
 *
 * <ol>
 *   <li>It reads the <em>history</em>, which is the events that the log held when the reading began.
 *   <li>If this service writes the log, as ingest (which accepts submissions) and the aggregator (which keeps the
 *       archive) do, it mends the log once, and reads on to the end
 *       of what it has appended. Every reading does so, the first too, but a sound log needs nothing appended.
 *   <li>If the log has lost its beginning, it reads on until some service has declared the log mended.
 *   <li>From then on, between any two polls, it hands the batches that have changed to the archive, and then shares a
 *       new view with the other threads. The service cannot be ready before the first such view.
 * </ol>
 *
 * <p>All along, it checks by the topic's id and offsets that Kafka still holds what the reading rests on. (A log
 * that goes back and is refilled between two checks escapes this.) A <em>loss</em> is a topic that was
 * trimmed, went back to an earlier offset, or was deleted and created again. The follower then declares its view
 * invalid, and starts a new reading at step 1 with an empty ledger. It does not just go on with the old ledger, because
 * it must reach the same state as a service that starts after the loss. Any other exception, such as an outage of Kafka
 * or of the archive, is retried after a pause, and leaves the reading and the view as they are.
 *
 * <p>The follower ends when its thread is interrupted, which {@link BatchLog#close} does. An {@link Error} ends it too,
 * and the service then fails its liveness check.
 *
 * <h2>Threads</h2>
 *
 * <p>One thread, which {@link BatchLog} starts, calls {@link #run}. Only that thread polls, changes a ledger, calls the
 * archive and writes this object's fields. Any thread may call {@link #ledger}, {@link #view}, {@link #obstacle} and
 * {@link #await}. This object's lock makes {@code latestView} and {@code viewIsValid} change together, and its monitor
 * wakes the threads in {@code await}. The lock is never held during a call to Kafka or to the archive.
 */
final class Follower implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);

    /** At least this long passes between two checks for a loss. Polling, mending, archiving and pauses may all delay one. */
    private static final Duration LOSS_CHECK_INTERVAL = Duration.ofMillis(1_500);

    private static final int MAX_CHANGES_A_CALL = 500;

    /**
     * A reading, and how far it had got when it was shared.
     *
     * @param reading the reading itself and no copy, so its ledger may already have later events
     * @param settled the stretch of the log whose events both the ledger and the archive have
     */
    record LogView(LogReading reading, LogExtent settled) {}

    private final Kafka kafka;
    private final BatchLog.Archive archive;

    /** Counts the losses, for the metrics. */
    private final Counter losses;

    private final Backoff backoff = new Backoff(LOG, "Following the batch log");

    /**
     * The view that was shared last, or null before the first. It is kept after a loss, both to answer {@link #ledger}
     * in the meantime and as the memory from which the log is mended.
     */
    private volatile @Nullable LogView latestView;

    /**
     * Whether {@code latestView} belongs to the reading in progress. It is false at first, and from a loss until the
     * new reading shares a view. It does not say that the view has Kafka's newest events.
     */
    private volatile boolean viewIsValid;

    /**
     * Whether the follower was last held at step 3, by a log that has lost its beginning and is not yet mended. It lets
     * {@link #obstacle} name that cause.
     */
    private volatile boolean awaitsMending;

    /** Whether changes are being handed to the archive. It only chooses the message when {@link #await} times out. */
    private volatile boolean archiving;

    Follower(Kafka kafka, BatchLog.Archive archive) {
        this.kafka = kafka;
        this.archive = archive;
        this.losses = kafka.gaps(Topic.BATCHES);
    }

    @Override
    public void run() {
        try {
            kafka.awaitTopics();
            while (true) {
                try {
                    readUntilLoss();
                } catch (InterruptException e) {
                    // Kafka's client reports an interrupt with this unchecked exception, which must not be retried.
                    throw e;
                } catch (RuntimeException e) {
                    // The reading could not be started or closed. Failures in between are retried within the reading.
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

    /**
     * Withdraws the view. This comes before the reading is closed, since closing may fail.
     *
     * @param loss what happened to the topic, in words that follow its name
     */
    private void declareLoss(String loss) {
        synchronized (this) {
            viewIsValid = false;
        }
        losses.increment();
        LOG.error("The topic {} {}. It is read afresh, and mended.", Topic.BATCHES.kafkaName(), loss);
    }

    /** Carries out one reading. It returns only after it has declared a loss. */
    private void readUntilLoss() throws InterruptedException {
        // The archive is read before Kafka is asked where the log ends. In the other order, another replica could
        // archive a new batch in between. The history would lack that batch, and it would be taken for lost.
        Optional<List<Batch>> archived = archive.all();
        LogExtent heldAtStart = LogExtent.heldBy(kafka);
        Mending mending = planMending(archived, heldAtStart);
        // Nothing is archived or shared before the reading reaches this offset. Mending moves it past its own events.
        long historyEnd = heldAtStart.end();
        long lastCheckNanos = System.nanoTime();
        try (LogReading reading = new LogReading(kafka, heldAtStart)) {
            while (true) {
                try {
                    if (System.nanoTime() - lastCheckNanos > LOSS_CHECK_INTERVAL.toNanos()) {
                        // Kafka must still hold both what has been read and the history that is yet to be read.
                        Optional<String> loss = reading.extent()
                                .endingAt(Math.max(historyEnd, reading.extent().end()))
                                .lossShownBy(LogExtent.heldBy(kafka));
                        if (loss.isPresent()) {
                            declareLoss(loss.get());
                            return;
                        }
                        lastCheckNanos = System.nanoTime();
                    }
                    if (mending != null && reading.extent().end() >= historyEnd) {
                        historyEnd = mending.append(kafka, reading.ledger, reading.extent());
                        mending = null;
                    }
                    // Only the outcome of the whole history is passed on. Halfway through it, a batch that was
                    // deleted long ago would seem to be alive.
                    if (reading.extent().end() >= historyEnd) {
                        archiveAndShare(reading);
                    }
                    reading.poll();
                    backoff.succeeded();
                } catch (OffsetOutOfRangeException e) {
                    declareLoss("no longer holds offset " + reading.extent().end());
                    return;
                } catch (InterruptException e) {
                    throw e;
                } catch (RuntimeException e) {
                    backoff.failed(e);
                }
            }
        }
    }

    /**
     * Gathers what this service remembers, from its previous reading and its archive. Returns null for a service that
     * does not write the log, which leaves the mending to the others.
     */
    private @Nullable Mending planMending(Optional<List<Batch>> archived, LogExtent heldAtStart) {
        if (!kafka.writes(Topic.BATCHES)) {
            return null;
        }
        LogView previous = latestView;
        List<Batch> remembered = new ArrayList<>(
                previous == null ? List.of() : previous.reading().ledger.all());
        archived.ifPresent(remembered::addAll);
        // The memory covers all that Kafka has dropped if the previous reading got as far as where the log now begins.
        // An archive is always taken to cover it.
        boolean missedNothing = previous != null && previous.reading().extent().end() >= heldAtStart.start();
        return new Mending(remembered, missedNothing || archived.isPresent());
    }

    /** Archives what has changed and then shares a new view, unless the ledger still waits for the log to be mended. */
    private void archiveAndShare(LogReading reading) {
        boolean alreadyReported = awaitsMending;
        awaitsMending = !reading.ledger.isWhole();
        if (awaitsMending) {
            if (!alreadyReported) {
                obstacle().ifPresent(LOG::error);
            }
            return;
        }
        if (!reading.unarchived.isEmpty()) {
            archiveChanges(reading);
        }
        // An earlier failure is cleared before the reading's first view, so that a thread that this view wakes is not
        // told of an obstacle that has passed.
        if (!viewIsValid) {
            backoff.succeeded();
        }
        synchronized (this) {
            latestView = new LogView(reading, reading.extent());
            viewIsValid = true;
            notifyAll();
        }
    }

    /** A batch stays among the unarchived until the archive has taken it, so that a call that fails is made again. */
    private void archiveChanges(LogReading reading) {
        archiving = true;
        try {
            while (!reading.unarchived.isEmpty()) {
                List<Batch> changes = reading.unarchived.values().stream()
                        .limit(MAX_CHANGES_A_CALL)
                        .toList();
                archive.record(changes);
                changes.forEach(batch -> reading.unarchived.remove(batch.claim()));
            }
        } finally {
            archiving = false;
        }
    }

    /**
     * Returns the ledger of the latest view without waiting, even if a loss has made that view invalid. Before the
     * first view, it returns an empty ledger.
     */
    Ledger ledger() {
        LogView view = latestView;
        return view == null ? new Ledger(0) : view.reading().ledger;
    }

    /** Returns the latest view if it is valid. There is none before the first, nor between a loss and the next. */
    synchronized Optional<LogView> view() {
        return viewIsValid ? Optional.ofNullable(latestView) : Optional.empty();
    }

    /** * Says what keeps the follower from being up to date, if it knows of anything. This does not ask Kafka, and a poll
     * that finds nothing counts as a success, so an empty answer does not show that Kafka can be reached. */
    Optional<String> obstacle() {
        if (awaitsMending) {
            return Optional.of(
                    "The topic " + Topic.BATCHES.kafkaName() + " has lost its beginning, and no aggregator has"
                            + " restored the batches from its database yet. Start one, or see why it is not ready");
        }
        return backoff.trouble()
                .or(() -> viewIsValid ? Optional.empty() : Optional.of("The batch log has not been read yet"));
    }

    /**
     * Waits for a valid view that passes the test, and returns it.
     *
     * @throws KafkaUnavailableException with the likeliest cause, if none comes within {@link Kafka#PATIENCE}
     */
    synchronized LogView await(Predicate<LogView> isFarEnough) {
        long deadline = System.nanoTime() + Kafka.PATIENCE.toNanos();
        try {
            while (view().filter(isFarEnough).isEmpty()) {
                long nanosLeft = deadline - System.nanoTime();
                if (nanosLeft <= 0) {
                    throw new KafkaUnavailableException(obstacle()
                            .orElse(
                                    archiving
                                            ? "The database has not taken the latest changes to the batches"
                                            : "This service has not caught up with the batch log"));
                }
                TimeUnit.NANOSECONDS.timedWait(this, nanosLeft);
            }
            return view().orElseThrow();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new KafkaUnavailableException("Interrupted while catching up with the batch log", e);
        }
    }
}
