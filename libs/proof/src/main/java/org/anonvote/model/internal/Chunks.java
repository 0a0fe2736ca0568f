package org.anonvote.model.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.model.Deadline;

/** Splits a range of work over all cores. The split depends on the range alone, so results do not vary by machine. */
public final class Chunks {
    private static final int MOST = 32;

    private Chunks() {}

    /** Work on the indexes from {@code from} up to, but without, {@code to}. */
    @FunctionalInterface
    public interface RangeTask<R> {
        R run(int from, int to);
    }

    /** Likewise, without a result. */
    @FunctionalInterface
    public interface Action {
        void run(int from, int to);
    }

    /**
     * The chunks' results, in order. A chunk's length is a multiple of {@code grain}, the least work that is worth a
     * thread; so with a multiple of 64, chunks can fill the words of one bit set.
     */
    public static <R> List<R> map(int from, int to, int grain, Deadline deadline, RangeTask<R> task) {
        StoppedException.throwIfPassed(deadline);
        if (to - from <= grain) {
            return List.of(task.run(from, to));
        }
        int length = ((to - from - 1) / (grain * MOST) + 1) * grain;
        return IntStream.rangeClosed(0, (to - from - 1) / length)
                .parallel()
                .mapToObj(chunk -> {
                    StoppedException.throwIfPassed(deadline);
                    return task.run(from + chunk * length, Math.min(to, from + (chunk + 1) * length));
                })
                .toList();
    }

    public static void forEach(int from, int to, int grain, Deadline deadline, Action action) {
        map(from, to, grain, deadline, (start, end) -> {
            action.run(start, end);
            return true;
        });
    }
}
