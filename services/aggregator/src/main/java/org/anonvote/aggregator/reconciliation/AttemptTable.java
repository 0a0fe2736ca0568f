package org.anonvote.aggregator.reconciliation;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.anonvote.aggregator.database.Database;
import org.anonvote.streaming.batches.Batch;

/**
 * The tries at batches, as the batch table records them. This is how several aggregators keep out of each other's way:
 * a try begins only if the batch's count of tries is still the one that was read before the queues were looked at, and
 * it then has the batch to itself for a lease, which it renews. All times are the database's.
 */
@Singleton
final class AttemptTable {
    /** If the aggregator dies during a try, another takes over after this. */
    static final Duration LEASE = Duration.ofSeconds(45);

    /** A batch whose results keep coming is not looked at, which is why a healthy pipeline pays next to nothing. */
    private static final String STALLED = """
            SELECT claim, id, size, tries FROM batch
            WHERE stage = 'published' AND finished < size
              AND greatest(changed_at, last_result_at) < now() - interval '15 seconds'
              AND coalesce(next_try_at <= now(), true)
            ORDER BY tried_at NULLS FIRST, submitted_at
            """;

    /** A try is counted before it is made, so one that kills its aggregator counts too. */
    private static final String BEGIN = """
            UPDATE batch
            SET tries = tries + 1,
                fruitless_tries = CASE WHEN finished_at_try = finished THEN fruitless_tries + 1 ELSE 0 END,
                finished_at_try = finished, tried_at = now(), next_try_at = now() + make_interval(secs => ?)
            WHERE claim = ? AND tries = ? AND stage = 'published' AND finished < size
            RETURNING key, fruitless_tries
            """;

    private static final String RENEW =
            "UPDATE batch SET next_try_at = now() + make_interval(secs => ?) WHERE claim = ? AND tries = ?";

    private static final String END = """
            UPDATE batch
            SET next_try_at = now() + make_interval(secs => ?), fruitless_tries = fruitless_tries - ?,
                read_again = read_again + ?, run_again = run_again + ?, given_up = given_up + ?
            WHERE claim = ? AND tries = ?
            """;

    /** An acknowledged batch that lacks results, has had none for a while, and is due for a try. */
    record StalledBatch(long claim, String id, int size, int tries) {}

    private record BegunTry(long batchKey, int fruitlessBefore) {}

    private final Database database;

    AttemptTable(Database database) {
        this.database = database;
    }

    /** Those that have waited longest for a try come first. */
    List<StalledBatch> stalled() {
        return database.run(transaction -> transaction.list(
                STALLED, row -> new StalledBatch(row.getLong(1), row.getString(2), row.getInt(3), row.getInt(4))));
    }

    /** Empty if the batch has ended, or if another aggregator has begun a try since it was read as stalled. */
    Optional<Attempt> begin(StalledBatch stalled, Batch batch) {
        Optional<BegunTry> begun = database.run(transaction -> transaction.first(
                BEGIN,
                row -> new BegunTry(row.getLong(1), row.getInt(2)),
                LEASE.toSeconds(),
                stalled.claim(),
                stalled.tries()));
        return begun.map(it ->
                new Attempt(batch, stalled.tries() + 1, it.fruitlessBefore(), missing(it.batchKey(), stalled.size())));
    }

    private BitSet missing(long batchKey, int size) {
        BitSet missing = new BitSet(size);
        missing.set(0, size);
        return database.run(transaction -> {
            transaction.each("SELECT index FROM result WHERE batch = ?", row -> missing.clear(row.getInt(1)), batchKey);
            return missing;
        });
    }

    /** Returns false if another aggregator has taken the batch over. */
    boolean renew(Attempt attempt) {
        return database.run(transaction -> transaction.update(
                        RENEW, LEASE.toSeconds(), attempt.batch().claim(), attempt.number()))
                > 0;
    }

    /** @param completed false if Kafka or PostgreSQL failed the try, which then does not count against the jobs */
    void end(Attempt attempt, boolean completed) {
        database.run(transaction -> transaction.update(
                END,
                attempt.pause().toSeconds(),
                completed ? 0 : 1,
                attempt.count(Remedy.READ_AGAIN),
                attempt.count(Remedy.RUN_AGAIN),
                attempt.count(Remedy.GIVEN_UP),
                attempt.batch().claim(),
                attempt.number()));
    }
}
