package org.anonvote.model.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.model.Deadline;

/**
 * Splits a range of indexes into chunks, and works on them on all cores. The split does not depend on the number of
 * cores, so a floating-point sum of the chunks' results is the same on every machine.
 */
public final class Chunks {
    private static final int MOST_CHUNKS = 32;

    private Chunks() {}

    /** Works on the indexes from {@code from} up to, but without, {@code to}, and returns a result. */
    @FunctionalInterface
    public interface RangeTask<R> {
        R run(int from, int to);
    }

    /** Works on the indexes from {@code from} up to, but without, {@code to}. */
    @FunctionalInterface
    public interface Action {
        void run(int from, int to);
    }

    /**
     * Runs the task on each chunk, and returns the results in the order of the chunks.
     *
     * @param grain the least number of indexes that is worth a thread. Every chunk but the last has a multiple of this
     *     length. So if it and the start are multiples of 64, no two chunks write to the same word of a bit set.
     * @throws StoppedException if the deadline has passed when a chunk is about to start
     */
    public static <R> List<R> map(int from, int to, int grain, Deadline deadline, RangeTask<R> task) {
        StoppedException.throwIfPassed(deadline);
        if (to - from <= grain) {
            return List.of(task.run(from, to));
        }
        int length = ((to - from - 1) / (grain * MOST_CHUNKS) + 1) * grain;
        int lastChunk = (to - from - 1) / length;
        return IntStream.rangeClosed(0, lastChunk)
                .parallel()
                .mapToObj(chunk -> {
                    StoppedException.throwIfPassed(deadline);
                    return task.run(from + chunk * length, Math.min(to, from + (chunk + 1) * length));
                })
                .toList();
    }

    /** Runs the action on the same chunks as {@link #map} would make. */
    public static void forEach(int from, int to, int grain, Deadline deadline, Action action) {
        map(from, to, grain, deadline, (start, end) -> {
            action.run(start, end);
            return true;
        });
    }
}
