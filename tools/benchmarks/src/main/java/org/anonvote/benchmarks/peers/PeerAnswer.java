package org.anonvote.benchmarks.peers;

/**
 * One contender's answer to one environment.
 *
 * @param welfare the cardinal welfare that it found; NaN if it gave none
 * @param solveNanos the time of the solve alone
 * @param instanceNanos the time to make and free its instance
 */
public record PeerAnswer(double welfare, long solveNanos, long instanceNanos) {}
