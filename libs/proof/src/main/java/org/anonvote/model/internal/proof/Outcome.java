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
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.welfare.Shares;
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

    /** The best majority rule's. */
    public static Outcome of(WelfareProgram program) {
        return new Outcome(program.environment(), program.majorities().bestSums(), BigInteger.ONE);
    }

    public Shares shares() {
        BigInteger[] each = Vectors.zeros(environment.types());
        for (int t = 0; t < each.length; t++) {
            for (int v = 0; v < environment.values(); v++) {
                each[t] = each[t].add(environment
                        .weight(t, v)
                        .multiply(environment.stake(t, v))
                        .multiply(sums[environment.slot(t, v)]));
            }
        }
        return new Shares(environment, each, unit.multiply(environment.welfareUnit()));
    }

    /** {@code X_t(v)}. */
    public BigFraction interim(int t, int v) {
        return BigFraction.of(sums[environment.slot(t, v)], unit.multiply(environment.othersTotal(t)));
    }

    /** Each type's chance for each sign, which is all that there is to an incentive-compatible rule's. */
    public List<Interim> interim() {
        return IntStream.range(0, environment.types())
                .mapToObj(t -> new Interim(
                        interim(t, 0),
                        interim(t, environment.firstPositive()),
                        environment.hasNeutral() ? interim(t, environment.negatives()) : null))
                .toList();
    }

    /** The report that serves an agent of type t and value v best: the truth, unless another does strictly better. */
    public int bestReport(int t, int v) {
        int wish = environment.sign(v);
        int best = v;
        for (int report = 0; wish != 0 && report < environment.values(); report++) {
            best = sums[environment.slot(t, report)].compareTo(sums[environment.slot(t, best)]) == wish ? report : best;
        }
        return best;
    }

    BigInteger scaledWelfare() {
        return Vectors.dot(environment.objective(), sums);
    }
}
