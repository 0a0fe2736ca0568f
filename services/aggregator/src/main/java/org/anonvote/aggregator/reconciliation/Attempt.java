package org.anonvote.aggregator.reconciliation;

import java.time.Duration;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import org.anonvote.streaming.batches.Batch;

/** One try at the missing results of one batch: which jobs are still to be seen to, and what was done for the others. */
final class Attempt {
    /** With the pauses below, a job is given up after about 17 minutes without any new result of its batch. */
    static final int MOST_FRUITLESS_TRIES = 15;

    private static final Duration FIRST_PAUSE = Duration.ofSeconds(5);

    /** Short enough for a batch to be tried within two minutes of the end of whatever held it up. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(90);

    private final Batch batch;
    private final int number;
    private final int fruitlessBefore;
    private final BitSet open;
    private final Map<Remedy, Integer> done = new EnumMap<>(Remedy.class);

    /**
     * @param number counts all tries at this batch, from 1
     * @param fruitlessBefore how many tries in a row before this one brought no result
     * @param missing the indexes that have no result
     */
    Attempt(Batch batch, int number, int fruitlessBefore, BitSet missing) {
        this.batch = batch;
        this.number = number;
        this.fruitlessBefore = fruitlessBefore;
        this.open = missing;
    }

    Batch batch() {
        return batch;
    }

    int number() {
        return number;
    }

    boolean isOpen(int index) {
        return open.get(index);
    }

    boolean hasOpenJobs() {
        return !open.isEmpty();
    }

    /** The first open index from this one on, or -1. */
    int nextOpen(int from) {
        return open.nextSetBit(from);
    }

    void settle(int index, Remedy remedy) {
        if (open.get(index)) {
            open.clear(index);
            done.merge(remedy, 1, Integer::sum);
        }
    }

    /** Leaves the open jobs alone, as their batch is no longer wanted or another aggregator has taken over. */
    void abandon() {
        open.clear();
    }

    int count(Remedy remedy) {
        return done.getOrDefault(remedy, 0);
    }

    /** Whether so many tries have brought nothing that this one only gives up. */
    boolean isHopeless() {
        return fruitlessBefore >= MOST_FRUITLESS_TRIES;
    }

    /** Giving up cannot be undone, so a job whose records are gone is given up only when a second look agrees. */
    boolean followsAFruitlessTry() {
        return fruitlessBefore > 0;
    }

    /** How long the batch is left alone after this try. It doubles with each try that brought nothing. */
    Duration pause() {
        Duration doubled = FIRST_PAUSE.multipliedBy(1L << Math.min(fruitlessBefore, MOST_FRUITLESS_TRIES));
        return doubled.compareTo(LONGEST_PAUSE) < 0 ? doubled : LONGEST_PAUSE;
    }
}
