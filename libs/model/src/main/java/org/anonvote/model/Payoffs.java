package org.anonvote.model;

import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What one agent of a type expects under the rule of each welfare level, without its welfare weight.
 *
 * @param weighted null if that level is only bracketed
 */
public record Payoffs(
        BigFraction ordinal, BigFraction cardinal, @Nullable BigFraction weighted) {}
