package org.anonvote.aggregator.batch;

/** A sweep parameter, and how many values it takes. */
public record SweepParameter(String name, int size) {}
