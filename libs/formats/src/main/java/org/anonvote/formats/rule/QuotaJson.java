package org.anonvote.formats.rule;

import java.util.List;
import java.util.Optional;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.model.OwnRule;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Reads one entry of {@code majorities}, and resolves a quota such as {@code "55%"} to a sum of weights.
 *
 * <p>A bare number is always a sum of weights. One that was meant as a share would let a single vote carry the reform,
 * and the answer would look no less sure for it. So such a number is refused where the mistake is plain, and gets a
 * warning where it is only possible.
 */
final class QuotaJson {
    private static final List<String> FIELDS = List.of("weights", "quota");
    private static final BigFraction HUNDRED = BigFraction.of(100);

    /** Weights that are rounded shares sum to about 1. From this total on, they are surely in some other unit. */
    private static final BigFraction TOO_HEAVY_FOR_SHARES = BigFraction.of(2);

    private final Node node;
    private final BigFraction total;

    /** The least positive weight. Every quota up to it makes the same rule, in which one vote is enough. */
    private final BigFraction lightest;

    private QuotaJson(Node node, BigFraction total, BigFraction lightest) {
        this.node = node;
        this.total = total;
        this.lightest = lightest;
    }

    static OwnRule.Quota read(Node entry, Environment environment, List<String> warnings) {
        Node list = entry.only(FIELDS).get("weights");
        List<BigFraction> weights = weights(list, environment);
        BigFraction lightest = weights.stream()
                .filter(weight -> weight.signum() > 0)
                .reduce((a, b) -> isBelow(a, b) ? a : b)
                .orElseThrow(() -> list.refusal("no weight is positive", "Give some type a weight above 0."));
        QuotaJson reader = new QuotaJson(entry.get("quota"), TotalWeight.of(weights, environment), lightest);
        BigFraction quota = Percentage.read(entry.get("quota"))
                .map(reader::shareOfTotal)
                .orElseGet(() -> reader.sumOfWeights(warnings));
        return entry.placing(() -> new OwnRule.Quota(weights, quota));
    }

    /** The model checks the weights too, but only once it has a quota, and a percentage needs their total first. */
    private static List<BigFraction> weights(Node list, Environment environment) {
        List<BigFraction> weights = list.items(item -> {
            BigFraction weight = item.fraction();
            if (weight.signum() < 0) {
                throw item.refusal(Fractions.brief(weight) + " is negative", "Give 0 or more.");
            }
            return weight;
        });
        list.placing(() -> EnvironmentJson.requireSummable(weights));
        int types = environment.types().size();
        if (weights.size() != types) {
            throw list.refusal(
                    "there are " + weights.size() + " weights for " + types + " types",
                    "Give the weight of one agent of each type, in the order of the types.");
        }
        return weights;
    }

    private BigFraction shareOfTotal(Percentage percentage) {
        if (percentage.share().signum() == 0) {
            throw node.refusal(
                    "a quota of 0% is met with no supporter at all", "Give a percentage above 0 and up to 100.");
        }
        BigFraction quota = percentage.share().multiply(total);
        if (percentage.isUnderOnePercent() && isBelow(quota, lightest)) {
            throw node.refusal(
                    Words.quoted(node.literal()) + " is less than one percent, so one vote would carry the reform",
                    offer(percentage.hundredfold()) + " " + oneVote());
        }
        return quota;
    }

    private BigFraction sumOfWeights(List<String> warnings) {
        BigFraction quota = node.fraction();
        String given = Fractions.brief(quota);
        Optional<String> offer = Percentage.suggestedBy(quota).map(QuotaJson::offer);
        if (isBelow(total, quota)) {
            throw node.refusal(
                    "the quota is " + given + ", but all agents together weigh " + Fractions.brief(total),
                    "Give a quota that they can reach." + offer.map(" "::concat).orElse(""));
        }
        if (isPlainlyAShare(quota)) {
            throw node.refusal(
                    given + " looks like a share, but a bare number is a sum of weights, so one vote would carry the"
                            + " reform",
                    offer.orElseThrow() + " " + oneVote());
        }
        String reminder = " A bare number is a sum of weights, not a share of them."
                + offer.map(" "::concat).orElse("");
        if (isBelow(quota, lightest)) {
            warnings.add(
                    node.place() + ": any one supporter with a vote passes the quota of " + given + "." + reminder);
        } else if (isBelow(quota, BigFraction.ONE) && !isBelow(total, TOO_HEAVY_FOR_SHARES)) {
            warnings.add(node.place() + ": the quota is only " + given + " of a total weight of "
                    + Fractions.brief(total) + "." + reminder);
        }
        return quota;
    }

    /** Such are 0.55 beside whole votes and 65 beside populations. At a total of 1, the two readings agree. */
    private boolean isPlainlyAShare(BigFraction quota) {
        if (quota.signum() <= 0 || !isBelow(quota, lightest)) {
            return false;
        }
        if (isBelow(quota, BigFraction.ONE)) {
            return total.subtract(1).signum() != 0;
        }
        return isBelow(BigFraction.ONE, quota) && !isBelow(HUNDRED, quota) && isBelow(HUNDRED, lightest);
    }

    private static String offer(Percentage percentage) {
        return "For that share of the total weight, write " + percentage.spelling() + ".";
    }

    private String oneVote() {
        return "If one vote is to be enough, give the least weight, " + Numerals.text(lightest) + ".";
    }

    private static boolean isBelow(BigFraction a, BigFraction b) {
        return a.subtract(b).signum() < 0;
    }
}
