package org.anonvote.formats.json;

import java.math.RoundingMode;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.anonvote.formats.text.Numerals;
import org.anonvote.model.Fractions;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** A type's continuous distribution, laid on the environment's values. */
public final class DistributionJson {
    private static final List<String> KINDS = List.of("normal", "uniform");
    private static final List<String> NORMAL = List.of("mean", "sd");
    private static final List<String> UNIFORM = List.of("from", "to");
    private static final int DECIMALS = 6;

    /** Every field on the way to one of its numbers. */
    public static final List<String> FIELDS = Stream.of(List.of("distribution"), KINDS, NORMAL, UNIFORM)
            .flatMap(List::stream)
            .toList();

    private DistributionJson() {}

    /**
     * For each value, the mass that is nearest to it on its own side of zero, rounded. The value 0 has none, since an
     * agent who is slightly for the reform is not neutral.
     */
    static List<BigFraction> weights(Node distribution, List<BigFraction> values, Function<Node, BigFraction> numbers) {
        UnaryOperator<BigFraction> below = cumulative(distribution, numbers);
        NavigableSet<BigFraction> grid = new TreeSet<>(values);
        return values.stream()
                .map(value -> {
                    BigFraction lower = grid.lower(value);
                    BigFraction higher = grid.higher(value);
                    BigFraction from = lower == null ? BigFraction.ZERO : below.apply(border(lower, value));
                    BigFraction to = higher == null ? BigFraction.ONE : below.apply(border(value, higher));
                    return Numerals.of(to.subtract(from).bigDecimalValue(DECIMALS, RoundingMode.HALF_UP));
                })
                .toList();
    }

    private static BigFraction border(BigFraction a, BigFraction b) {
        return a.signum() == b.signum() ? a.add(b).divide(2) : BigFraction.ZERO;
    }

    private static UnaryOperator<BigFraction> cumulative(Node distribution, Function<Node, BigFraction> numbers) {
        Optional<Node> normal = distribution.only(KINDS).find("normal");
        if (normal.isPresent() == distribution.find("uniform").isPresent()) {
            throw distribution.refusal(
                    "exactly one of \"normal\" and \"uniform\" is needed",
                    "Write it like {\"normal\": {\"mean\": 0.5, \"sd\": 2}} or {\"uniform\": {\"from\": -1, \"to\": 3}}.");
        }
        return normal.isPresent()
                ? normal(normal.get().only(NORMAL), numbers)
                : uniform(distribution.get("uniform").only(UNIFORM), numbers);
    }

    /** Standardized exactly, so that values of any size will do. */
    private static UnaryOperator<BigFraction> normal(Node node, Function<Node, BigFraction> numbers) {
        BigFraction mean = numbers.apply(node.get("mean"));
        BigFraction sd = numbers.apply(node.get("sd"));
        if (sd.signum() <= 0) {
            throw node.get("sd").refusal("the standard deviation is " + Fractions.brief(sd), "Give a positive number.");
        }
        NormalDistribution standard = NormalDistribution.of(0, 1);
        return x -> BigFraction.from(
                standard.cumulativeProbability(x.subtract(mean).divide(sd).doubleValue()));
    }

    private static UnaryOperator<BigFraction> uniform(Node node, Function<Node, BigFraction> numbers) {
        BigFraction from = numbers.apply(node.get("from"));
        BigFraction to = numbers.apply(node.get("to"));
        BigFraction width = to.subtract(from);
        if (width.signum() <= 0) {
            throw node.get("to")
                    .refusal(
                            "the range runs from " + Fractions.brief(from) + " to " + Fractions.brief(to),
                            "Give a \"to\" above \"from\".");
        }
        return x -> x.subtract(from).signum() <= 0
                ? BigFraction.ZERO
                : to.subtract(x).signum() <= 0
                        ? BigFraction.ONE
                        : x.subtract(from).divide(width);
    }
}
