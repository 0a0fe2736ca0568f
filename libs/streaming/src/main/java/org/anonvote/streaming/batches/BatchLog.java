package org.anonvote.streaming.batches;

import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.anonvote.formats.Problem;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.UnreadableRecordException;
import org.anonvote.streaming.batches.Batch.Stage;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.jspecify.annotations.Nullable;

/**
 * A service's view of the batch log, and its way to add to it. A change returns once it has been read back, so its
 * caller learns whether it won a race. Whatever needs Kafka throws {@link KafkaUnavailableException} within seconds.
 */
public final class BatchLog implements AutoCloseable {
    /** Hears of changes, on the log's thread. At each start it hears the present state of every batch there has been. */
    @FunctionalInterface
    public interface Listener {
        /** After an exception it is called again, with the same batches. */
        void changed(List<Batch> batches) throws Exception;
    }

    private final SecureRandom claims = new SecureRandom();
    private final Ledger ledger = new Ledger();
    private final Kafka kafka;
    private final Follower follower;
    private final Thread thread;
    private volatile boolean closed;

    private BatchLog(Kafka kafka, Listener listener) {
        this.kafka = kafka;
        this.follower = new Follower(kafka, ledger, listener);
        this.thread = new Thread(follower, "anonvote-batch-log");
    }

    public static BatchLog follow(Kafka kafka) {
        return follow(kafka, batches -> {});
    }

    public static BatchLog follow(Kafka kafka, Listener listener) {
        BatchLog log = new BatchLog(kafka, listener);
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
        return follower.hasCaughtUp();
    }

    /** Returns once this view and its listener have every event that Kafka holds now. */
    public void catchUp() {
        ListOffsetsOptions options = new ListOffsetsOptions().timeoutMs((int) Kafka.PATIENCE.toMillis());
        follower.await(Kafka.await(
                        kafka.admin()
                                .listOffsets(Map.of(Follower.LOG_PARTITION, OffsetSpec.latest()), options)
                                .partitionResult(Follower.LOG_PARTITION),
                        Kafka.PATIENCE)
                .offset());
    }

    /** The batch that has this id now, as far as this view has read. */
    public Optional<Batch> find(String id) {
        return ledger.latest(id).filter(batch -> batch.stage() != Stage.DELETED);
    }

    /** The last batch of this id that a user deleted, as far as this view has read. */
    public Optional<Batch> lastDeleted(String id) {
        return ledger.lastDeleted(id);
    }

    /** The batches whose jobs are being written, as far as this view has read. */
    public List<Batch> publishing() {
        return ledger.publishing();
    }

    /**
     * The batch that a job or a result belongs to, once the listener knows of it. A claim is logged before its jobs, so
     * one that is still unknown after catching up is foreign.
     */
    public Optional<Batch> resolve(long claim) {
        if (!isReady() || ledger.get(claim).isEmpty()) {
            catchUp();
        }
        Optional<Batch> batch = ledger.get(claim);
        follower.awaitListener();
        return batch;
    }

    /** The batch as this view has it now. */
    public Batch refresh(Batch batch) {
        return ledger.get(batch.claim()).orElse(batch);
    }

    /** Claims the id if it is free. Returns the batch that then holds it, which may be another with other content. */
    public Batch claim(String id, Manifest manifest) {
        return claim(id, manifest, null);
    }

    /** Records a refused submission under its id, unless a batch holds that. */
    public void reject(String id, Problem problem) {
        claim(id, Manifest.EMPTY, problem);
    }

    private Batch claim(String id, Manifest manifest, @Nullable Problem rejection) {
        while (true) {
            Optional<Batch> previous = ledger.latest(id);
            if (previous.isPresent() && (previous.get().holdsId() || isSameRejection(previous.get(), rejection))) {
                return previous.get();
            }
            long claim = claims.nextLong();
            append(new BatchEvent.Claimed(id, claim, Ledger.claimOf(previous), manifest, rejection));
            Optional<Batch> won = ledger.get(claim);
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

    public Batch delete(Batch batch) {
        return move(batch, Stage.DELETED);
    }

    /** Moves the batch to a stage if it can go there from the one that it is in, and returns it as it then is. */
    public Batch move(Batch batch, Stage stage) {
        if (refresh(batch).stage().canBecome(stage)) {
            append(new BatchEvent.Moved(batch.id(), batch.claim(), stage));
        }
        return refresh(batch);
    }

    private void append(BatchEvent event) {
        follower.await(kafka.sendNow(BatchEventJson.write(event).toRecord(Topic.BATCHES, 0))
                        .offset()
                + 1);
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }
}
