package org.anonvote.formats.summary;

/** A sweep parameter, and how many values it takes. */
public record SweepParameter(String name, int size) {}
