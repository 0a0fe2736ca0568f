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
 * A service's view of the batch log, and its way to add to it. A change returns once it has been read back, so its
 * caller learns whether it won a race. Whatever needs Kafka throws {@link KafkaUnavailableException} within seconds.
 */
public final class BatchLog implements AutoCloseable {
    /** A lasting copy of the batches. It is called on the log's thread, and again after an exception. */
    public interface Archive {
        Archive NONE = new Archive() {
            @Override
            public void record(List<Batch> batches) {}

            @Override
            public Optional<List<Batch>> all() {
                return Optional.empty();
            }
        };

        /** Takes in changes. At each start it hears the present state of every batch there has been. */
        void record(List<Batch> batches);

        /** Every batch that it has heard of, for mending the log; empty if it keeps none. */
        Optional<List<Batch>> all();
    }

    /** So that a rejection fits in an event, whatever it quotes. */
    private static final int MAX_PROBLEM_CHARS = 4_000;

    private final SecureRandom claims = new SecureRandom();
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

    public static BatchLog follow(Kafka kafka, Archive archive) {
        BatchLog log = new BatchLog(kafka, archive);
        log.thread.setDaemon(true);
        log.thread.start();
        return log;
    }

    /** Throws the reason if followers pass over this record of the log. */
    public static void requireReadable(byte @Nullable [] value) throws UnreadableRecordException {
        BatchEventJson.read(value);
    }

    /** False once its thread has died, which only a restart mends. */
    public boolean isAlive() {
        return closed || thread.isAlive();
    }

    /** Whether it has read the log's history. */
    public boolean isReady() {
        return follower.view().isPresent();
    }

    /** Why it is not up to date, as far as it knows. */
    public Optional<String> obstacle() {
        return follower.obstacle();
    }

    /** Returns once this view and its archive have every event that Kafka holds now, and none that Kafka has lost. */
    public void catchUp() {
        Optional<LogView> before = follower.view();
        LogExtent held = LogExtent.heldBy(kafka);
        Optional<LogReading> outdated =
                before.filter(view -> view.told().lossBy(held).isPresent()).map(LogView::reading);
        follower.await(view -> view.told().end() >= held.end() && !outdated.equals(Optional.of(view.reading())));
    }

    /** The batch that has this id now, as far as this view has read. */
    public Optional<Batch> find(String id) {
        return follower.ledger().latest(id).filter(batch -> batch.stage() != Stage.DELETED);
    }

    /** The last batch of this id that a user deleted, as far as this view has read. */
    public Optional<Batch> lastDeleted(String id) {
        return follower.ledger().lastDeleted(id);
    }

    /** Every batch there has been, as far as this view has read. */
    public List<Batch> all() {
        return follower.ledger().all();
    }

    /** The batches whose jobs are being written, as far as this view has read. */
    public List<Batch> publishing() {
        return follower.ledger().publishing();
    }

    /**
     * The batch that a job or a result belongs to, once the archive knows of it. A claim is logged before its jobs, so
     * one that is still unknown after catching up is foreign, or was lost with the log and has not been restored.
     */
    public Optional<Batch> resolve(long claim) {
        if (!isReady() || follower.ledger().get(claim).isEmpty()) {
            catchUp();
        }
        Optional<Batch> batch = follower.ledger().get(claim);
        long read = follower.view().map(view -> view.reading().extent().end()).orElse(0L);
        follower.await(view -> view.told().end() >= read);
        return batch;
    }

    /** The batch as this view has it now. */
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
                        Objects.requireNonNull(brief(problem.detail())),
                        brief(problem.place()),
                        brief(problem.value()),
                        brief(problem.fix())));
    }

    private static @Nullable String brief(@Nullable String text) {
        return text == null || text.length() <= MAX_PROBLEM_CHARS ? text : text.substring(0, MAX_PROBLEM_CHARS);
    }

    private Batch claim(String id, Manifest manifest, @Nullable Problem rejection) {
        while (true) {
            Optional<Batch> previous = follower.ledger().latest(id);
            if (previous.isPresent() && (previous.get().holdsId() || isSameRejection(previous.get(), rejection))) {
                return previous.get();
            }
            long claim = claims.nextLong();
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

    private void append(BatchEvent event) {
        LogView before = follower.await(view -> true);
        long offset = kafka.sendNow(BatchEventJson.write(event).toRecord(Topic.BATCHES, 0))
                .offset();
        if (offset < before.told().end()
                || !follower.await(view -> view.told().end() > offset).reading().equals(before.reading())) {
            throw new KafkaUnavailableException("Kafka has just lost a part of the batch log, which is being mended");
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }
}
