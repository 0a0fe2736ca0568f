package org.anonvote.formats.rule;

import java.math.RoundingMode;
import java.util.Optional;
import java.util.stream.Collectors;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.words.Figures;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.model.OwnRule;
import org.anonvote.model.Rule;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What a rule's quotas, threshold or quorum came to in its body, so that a user can see how they were read.
 *
 * @param sentence for the report and the page
 * @param json the same figures for a program
 */
record ResolvedRule(String sentence, Json json) {
    /** Empty for the kinds of rule that take no percentage. */
    static Optional<ResolvedRule> of(EvaluationRequest request) {
        Environment environment = request.environment();
        if (request.rule() instanceof OwnRule.Majorities majorities) {
            return Optional.of(ofQuotas(majorities, environment));
        }
        if (request.rule() instanceof OwnRule.Share share) {
            return Optional.of(ofShare(share, environment.agents()));
        }
        if (request.rule() instanceof OwnRule.Anonymous anonymous
                && anonymous.rule() instanceof Rule.Majority majority
                && majority.votesNeeded().isEmpty()) {
            return Optional.of(ofThreshold(majority.threshold(), environment.agents()));
        }
        return Optional.empty();
    }

    private static ResolvedRule ofQuotas(OwnRule.Majorities majorities, Environment environment) {
        String quotas = majorities.quotas().stream()
                .map(entry -> words(entry, TotalWeight.of(entry.weights(), environment)))
                .collect(Collectors.joining(", and "));
        Json list = Json.list(
                majorities.quotas(),
                entry -> Json.object(out -> out.put("quota", Json.quantity(entry.quota()))
                        .put("totalWeight", Json.quantity(TotalWeight.of(entry.weights(), environment)))));
        return new ResolvedRule(
                "Reform needs supporters who weigh " + quotas + ".", Json.object(out -> out.put("majorities", list)));
    }

    private static String words(OwnRule.Quota entry, BigFraction total) {
        BigFraction quota = entry.quota();
        boolean roundsUp = !Numerals.isWhole(quota) && entry.weights().stream().allMatch(Numerals::isWhole);
        String inWholeVotes = roundsUp
                ? "; in whole votes, "
                        + quota.bigDecimalValue(0, RoundingMode.CEILING).toPlainString()
                : "";
        return "at least " + Figures.value(quota) + " of the total " + Figures.value(total) + " ("
                + Figures.percent(quota.divide(total)) + inWholeVotes + ")";
    }

    private static ResolvedRule ofShare(OwnRule.Share share, int agents) {
        String quorum =
                share.quorum() == 0 ? "" : ", and at least " + share.quorum() + " of all " + agents + " to take a side";
        return new ResolvedRule(
                "Reform needs the support of more than " + exactly(share.share()) + " of those who take a side" + quorum
                        + ".",
                Json.object(
                        out -> out.put("share", Json.quantity(share.share())).put("quorum", share.quorum())));
    }

    /** A percentage, unless that would be a fraction too: "55%", but "2/3". */
    private static String exactly(BigFraction share) {
        String percent = Numerals.text(share.multiply(100));
        return percent.contains("/") ? Fractions.text(share) : percent + "%";
    }

    private static ResolvedRule ofThreshold(int threshold, int agents) {
        return new ResolvedRule(
                "Reform needs the support of at least " + threshold + " of all " + agents + ".",
                Json.object(out -> out.put("threshold", threshold)));
    }
}
