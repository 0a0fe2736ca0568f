package org.anonvote.model;

/** A solution, and what it took. */
public record Solved(Solution solution, Effort effort) {}
