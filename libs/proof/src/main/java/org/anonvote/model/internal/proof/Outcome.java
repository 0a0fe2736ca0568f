package org.anonvote.model.internal.proof;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.anonvote.model.Fractions;
import org.anonvote.model.Interim;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.tally.ExactColumns;
import org.apache.commons.numbers.fraction.BigFraction;

/** What a rule does to truthful agents: its summed columns, as integers over {@code unit}. */
public record Outcome(IntegerEnvironment environment, BigInteger[] sums, BigInteger unit) {
    /** This outcome with a probability added at each of some tallies; it may be negative. */
    public static Outcome of(
            IntegerEnvironment environment, BigInteger[] base, Map<Integer, BigFraction> added, ExactColumns exact) {
        BigInteger unit = Fractions.commonDenominator(List.copyOf(added.values()), Fractions.MOST_BITS);
        BigInteger[] sums = Vectors.times(base, unit);
        BitSet tallies = new BitSet();
        added.keySet().forEach(tallies::set);
        exact.forEach(tallies, (m, column) -> {
            BigInteger[] term = Vectors.times(column, Fractions.times(Objects.requireNonNull(added.get(m)), unit));
            synchronized (sums) {
                Vectors.accumulate(sums, term, true);
            }
        });
        return new Outcome(environment, sums, unit);
    }

    public BigFraction welfare() {
        return BigFraction.of(scaledWelfare(), unit.multiply(environment.welfareUnit()));
    }

    /** {@code X_t(v)}. */
    public BigFraction interim(int t, int v) {
        return BigFraction.of(sums[environment.slot(t, v)], unit.multiply(environment.othersTotal(t)));
    }

    /** Each type's c- and c+, which is all that there is to an incentive-compatible rule's interim probabilities. */
    public List<Interim> interim() {
        return IntStream.range(0, environment.types())
                .mapToObj(t -> new Interim(interim(t, 0), interim(t, environment.negatives())))
                .toList();
    }

    /** The report that serves an agent of type t and value v best: the truth, unless another does strictly better. */
    public int bestReport(int t, int v) {
        int wish = v < environment.negatives() ? -1 : 1;
        int best = v;
        for (int report = 0; report < environment.values(); report++) {
            best = sums[environment.slot(t, report)].compareTo(sums[environment.slot(t, best)]) == wish ? report : best;
        }
        return best;
    }

    BigInteger scaledWelfare() {
        return Vectors.dot(environment.objective(), sums);
    }
}
