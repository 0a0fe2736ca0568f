package org.anonvote.benchmarks.peers;

/**
 * One contender's answer to one environment.
 *
 * @param welfare the cardinal welfare that it found; NaN if it gave none
 * @param solveNanos the time of the solve alone
 * @param instanceNanos the time to make and free its instance
 * @param gap how far the optimum may be above the welfare, as a share of it; 0 if it is called optimal
 */
public record PeerAnswer(double welfare, long solveNanos, long instanceNanos, double gap) {
    PeerAnswer(double welfare, long solveNanos, long instanceNanos) {
        this(welfare, solveNanos, instanceNanos, 0);
    }
}
