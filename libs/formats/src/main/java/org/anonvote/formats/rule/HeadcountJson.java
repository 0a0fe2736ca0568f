package org.anonvote.formats.rule;

import java.math.RoundingMode;
import java.util.Optional;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Fractions;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads a threshold or a quorum, which is a whole number of agents or a percentage of all of them. */
final class HeadcountJson {
    private HeadcountJson() {}

    /** @param least the smallest count that the field takes, which is 0 or 1 */
    static int read(Node node, int least, int agents) {
        Optional<Percentage> percentage = Percentage.read(node);
        if (percentage.isPresent()) {
            return fewestReaching(percentage.get(), node, least, agents);
        }
        BigFraction number = node.fraction();
        boolean whole = Numerals.isWhole(number);
        Optional<Percentage> meant = Percentage.suggestedBy(number);
        if (meant.isPresent() && (!whole || number.subtract(agents).signum() > 0)) {
            throw node.refusal(
                    Fractions.brief(number)
                            + (whole ? " is more than the " + agents + " agents" : " is not a whole number"),
                    "Give a whole number from " + least + " to " + agents + ". " + offer(meant.get()));
        }
        return node.integer(number);
    }

    private static int fewestReaching(Percentage percentage, Node node, int least, int agents) {
        BigFraction exact = percentage.share().multiply(agents);
        int count = exact.bigDecimalValue(0, RoundingMode.CEILING).intValueExact();
        if (count < least) {
            throw node.refusal("0% is met with no supporter at all", "Give a percentage above 0 and up to 100.");
        }
        if (count == 1 && percentage.isUnderOnePercent()) {
            throw node.refusal(
                    Words.quoted(node.literal()) + " is less than one percent, so one agent would be enough",
                    offer(percentage.hundredfold()) + " For one agent, give 1.");
        }
        return count;
    }

    private static String offer(Percentage percentage) {
        return "For that share of all agents, write " + percentage.spelling() + ".";
    }
}
