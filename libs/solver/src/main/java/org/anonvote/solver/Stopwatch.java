package org.anonvote.solver;

import java.time.Duration;
import org.anonvote.model.Effort;

/**
 * Times the four stages of a solve, for the {@code timings} of its result. One stage is under way at any moment. A
 * stage may be entered more than once, as when a monotone solve goes back to SCIP, and its times add up.
 */
final class Stopwatch {
    /** The stages: building the LP, solving it in floating point, finishing it exactly, and checking the proof. */
    enum Lap {
        BUILD,
        SCIP,
        FINISH,
        CERTIFY
    }

    private final long[] nanos = new long[4];
    private Lap stage = Lap.BUILD;
    private long started;

    /**
     * Starts in the stage of building.
     *
     * @param spentNanos the time that building has already taken
     */
    Stopwatch(long spentNanos) {
        started = System.nanoTime() - spentNanos;
    }

    /** Adds the time since the last change to the stage under way, and starts the next. */
    @SuppressWarnings("EnumOrdinal")
    void enter(Lap next) {
        long now = System.nanoTime();
        nanos[stage.ordinal()] += now - started;
        started = now;
        stage = next;
    }

    /** Returns the times so far, including that of the stage under way, together with the given counts of work. */
    Effort effort(String engine, int rounds, int repairSteps) {
        enter(stage);
        return new Effort(
                engine,
                rounds,
                repairSteps,
                Duration.ofNanos(nanos[0]),
                Duration.ofNanos(nanos[1]),
                Duration.ofNanos(nanos[2]),
                Duration.ofNanos(nanos[3]));
    }
}
