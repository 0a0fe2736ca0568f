package org.anonvote.streaming.batches;

import java.security.SecureRandom;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.Problem;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.UnreadableRecordException;
import org.anonvote.streaming.batches.Batch.Stage;
import org.anonvote.streaming.batches.Follower.LogView;
import org.jspecify.annotations.Nullable;

/**
 * Lets a service look up batches and change them. The package's description defines claim, archive, view and mending.
 *
 * <p>{@link #follow} starts a thread that reads the batch log into memory. Look-ups such as {@link #find} answer from
 * that memory at once, and so may lag behind Kafka; call {@link #catchUp} first where that matters. A change such as
 * {@link #claim} or {@link #move} appends an event, and returns once that has been read back, so its caller learns
 * whether it won a race with another service.
 *
 * <p>Any thread may call these methods. Those that need Kafka throw {@link KafkaUnavailableException} within seconds if
 * it is away.
 */
public final class BatchLog implements AutoCloseable {
    /**
     * A lasting copy of the batches, from which a damaged log can be mended. The thread that reads the log calls it,
     * and repeats a call that throws.
     */
    public interface Archive {
        /** The archive of a service that keeps none. */
        Archive NONE = new Archive() {
            @Override
            public void record(List<Batch> batches) {}

            @Override
            public Optional<List<Batch>> all() {
                return Optional.empty();
            }
        };

        /**
         * Stores the present state of batches that have changed. Whenever the log is read from its start, this is
         * called for every batch that there has been, so it must tolerate what it has already.
         */
        void record(List<Batch> batches);

        /**
         * Returns every batch that it has stored. An empty {@code Optional} means that there is no archive, whereas an
         * empty list means that there have been no batches.
         */
        Optional<List<Batch>> all();
    }

    /** Each text of a rejection is cut to this length, so that the rejection fits in an event whatever it quotes. */
    private static final int MAX_PROBLEM_CHARS = 4_000;

    private final SecureRandom random = new SecureRandom();
    private final Kafka kafka;
    private final Follower follower;
    private final Thread thread;
    private volatile boolean closed;

    private BatchLog(Kafka kafka, Archive archive) {
        this.kafka = kafka;
        this.follower = new Follower(kafka, archive);
        this.thread = new Thread(follower, "anonvote-batch-log");
    }

    public static BatchLog follow(Kafka kafka) {
        return follow(kafka, Archive.NONE);
    }

    /** Starts to read the log in the background, and returns at once. */
    public static BatchLog follow(Kafka kafka, Archive archive) {
        BatchLog log = new BatchLog(kafka, archive);
        log.thread.setDaemon(true);
        log.thread.start();
        return log;
    }

    /** Throws, with the reason, if this record of the log is no event that this release can read. */
    public static void requireReadable(byte @Nullable [] value) throws UnreadableRecordException {
        BatchEventJson.read(value);
    }

    /** Returns false if the reading thread has died without being closed, which takes a restart of the service. */
    public boolean isAlive() {
        return closed || thread.isAlive();
    }

    /**
     * Whether the log has been read through. This is false at the start, and again while a damaged log is read afresh.
     */
    public boolean isReady() {
        return follower.view().isPresent();
    }

    /** Says what keeps this service from being up to date with the log, if it knows of anything. */
    public Optional<String> obstacle() {
        return follower.obstacle();
    }

    /**
     * Returns once this service has read and archived every event that Kafka holds now. If Kafka has lost events that
     * the service had read, it also waits for the log to be read afresh.
     */
    public void catchUp() {
        Optional<LogView> before = follower.view();
        LogExtent held = LogExtent.heldBy(kafka);
        // The follower may not have noticed a loss yet, so its present reading is ruled out here if it has one.
        Optional<LogReading> damaged = before.filter(
                        view -> view.settled().lossShownBy(held).isPresent())
                .map(LogView::reading);
        follower.await(view -> view.settled().end() >= held.end() && !damaged.equals(Optional.of(view.reading())));
    }

    /** Returns the batch that has this id, unless it is deleted. It may be a rejected one. */
    public Optional<Batch> find(String id) {
        return follower.ledger().latest(id).filter(batch -> batch.stage() != Stage.DELETED);
    }

    /** Returns the last batch of this id that a user deleted. */
    public Optional<Batch> lastDeleted(String id) {
        return follower.ledger().lastDeleted(id);
    }

    /** Returns every batch that there has been, the deleted ones too. */
    public List<Batch> all() {
        return follower.ledger().all();
    }

    /** Returns the batches whose jobs are being written to Kafka. */
    public List<Batch> publishing() {
        return follower.ledger().publishing();
    }

    /**
     * Returns the batch that a job or a result belongs to, once the archive has that batch too. A claim is logged
     * before its jobs are written. So one that is still unknown after catching up was never made in this log, or was
     * lost with a part of it and has not been restored.
     */
    public Optional<Batch> resolve(long claim) {
        if (!isReady() || follower.ledger().get(claim).isEmpty()) {
            catchUp();
        }
        Optional<Batch> batch = follower.ledger().get(claim);
        // The ledger can be ahead of the archive, so this waits until all that has been read is archived too.
        long readUpTo =
                follower.view().map(view -> view.reading().extent().end()).orElse(0L);
        follower.await(view -> view.settled().end() >= readUpTo);
        return batch;
    }

    /** Returns the latest known state of the batch, or the batch as given if it is unknown. */
    public Batch refresh(Batch batch) {
        return follower.ledger().get(batch.claim()).orElse(batch);
    }

    /** Claims the id if it is free. Returns the batch that then holds it, which may be another with other content. */
    public Batch claim(String id, Manifest manifest) {
        return claim(id, manifest, null);
    }

    /** Records a refused submission under its id, unless a batch holds that. */
    public void reject(String id, Problem problem) {
        claim(
                id,
                Manifest.EMPTY,
                new Problem(
                        problem.status(),
                        Objects.requireNonNull(shortened(problem.detail())),
                        shortened(problem.place()),
                        shortened(problem.value()),
                        shortened(problem.fix())));
    }

    private static @Nullable String shortened(@Nullable String text) {
        return text == null || text.length() <= MAX_PROBLEM_CHARS ? text : text.substring(0, MAX_PROBLEM_CHARS);
    }

    /** Appends claims until one wins, or the id turns out to be taken. A claim loses if another came before it. */
    private Batch claim(String id, Manifest manifest, @Nullable Problem rejection) {
        while (true) {
            Optional<Batch> previous = follower.ledger().latest(id);
            if (previous.isPresent() && (previous.get().holdsId() || isSameRejection(previous.get(), rejection))) {
                return previous.get();
            }
            long claim = random.nextLong();
            append(new BatchEvent.Claimed(id, claim, Ledger.claimOf(previous), manifest, rejection));
            Optional<Batch> won = follower.ledger().get(claim);
            if (won.isPresent()) {
                return won.get();
            }
        }
    }

    private static boolean isSameRejection(Batch batch, @Nullable Problem rejection) {
        return batch.stage() == Stage.REJECTED && Objects.equals(batch.rejection(), rejection);
    }

    public Batch cancel(Batch batch) {
        return move(batch, Stage.CANCELLED);
    }

    /** Moves the batch to a stage if it can go there from the one that it is in, and returns it as it then is. */
    public Batch move(Batch batch, Stage stage) {
        if (refresh(batch).stage().canBecome(stage)) {
            append(new BatchEvent.Moved(batch.id(), batch.claim(), stage));
        }
        return refresh(batch);
    }

    /** Appends the event, and waits until it has been read back and archived. */
    private void append(BatchEvent event) {
        LogView before = follower.await(view -> true);
        long offset = kafka.sendNow(BatchEventJson.write(event).toRecord(Topic.BATCHES, 0))
                .offset();
        // An offset that had already been read means that the log went back, and another reading means that there was a
        // loss meanwhile. In either case the caller chose its event on a state that no longer holds.
        if (offset < before.settled().end()
                || !follower.await(view -> view.settled().end() > offset)
                        .reading()
                        .equals(before.reading())) {
            throw new KafkaUnavailableException("Kafka has just lost a part of the batch log, which is being mended");
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }
}
