package org.anonvote.model;

import org.apache.commons.numbers.fraction.BigFraction;

/** What one agent of a type expects under the rule of each welfare level, without its welfare weight. */
public record Payoffs(BigFraction ordinal, BigFraction cardinal, BigFraction weighted) {}
