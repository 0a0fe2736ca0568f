package org.anonvote.model;

import org.apache.commons.numbers.fraction.BigFraction;

/** The chance of reform that an agent expects after a report against it (c-) and for it (c+). */
public record Interim(BigFraction negative, BigFraction positive) {}
