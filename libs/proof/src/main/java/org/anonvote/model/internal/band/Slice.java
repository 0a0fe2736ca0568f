package org.anonvote.model.internal.band;

/** The tallies with these numbers of supporters and neutrals. Every majority rule treats them alike. */
record Slice(int supporters, int neutrals) {}
