package org.anonvote.model;

import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The chance of reform that an agent expects after a report against it (c-) and for it (c+).
 *
 * @param neutral after a report of 0; null unless that is a value
 */
public record Interim(
        BigFraction negative,
        BigFraction positive,
        @Nullable BigFraction neutral) {
    public Interim(BigFraction negative, BigFraction positive) {
        this(negative, positive, null);
    }
}
