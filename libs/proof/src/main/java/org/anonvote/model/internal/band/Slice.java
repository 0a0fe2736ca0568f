package org.anonvote.model.internal.band;

/**
 * All the tallies with these numbers of supporters and neutrals; the remaining agents are opponents. They differ only
 * in how each side spreads over its values, so a majority rule treats them alike.
 */
record Slice(int supporters, int neutrals) {}
