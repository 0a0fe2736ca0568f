package org.anonvote.model;

import org.apache.commons.numbers.fraction.BigFraction;

/**
 * How one question of an agenda fares. Each welfare is that of a vote on this question alone, whatever its weight.
 *
 * @param bestMajority the majority rule that would be best if this were the only question
 * @param ordinal the welfare of that rule
 * @param standing the welfare of the solution's rule, which serves all questions
 * @param standingMajority the welfare of the majority rule that is best for the whole agenda
 */
public record QuestionWelfare(
        Rule.Majority bestMajority, BigFraction ordinal, BigFraction standing, BigFraction standingMajority) {}
