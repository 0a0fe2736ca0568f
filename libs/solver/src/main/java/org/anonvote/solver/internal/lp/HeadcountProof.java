package org.anonvote.solver.internal.lp;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.anonvote.model.Certificate;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.RoundedColumns;

/**
 * Looks for duals that prove a rule optimal that only counts heads, in an LP with too many rows for an exact basis. That
 * is the usual answer for an agenda, as each further question leaves a rule less room to listen to intensities.
 *
 * <p>A <em>slice</em> is the tallies with given numbers of supporters and neutrals. The rule that is tried reforms on the
 * slices whose welfare is positive. It is often the best majority rule, but not always: over an agenda, fewer supporters
 * can be a sign of a question that matters more. It meets every equality row, so only those rows get duals.
 *
 * <p>Each round prices all tallies in doubles, and hands the worst to {@link LeastNorm}, which finds the duals nearest to
 * the centre under which reversing the rule loses by a margin. The search proves nothing, as its duals are checked exactly
 * afterwards. The margin is what lets that check decide the signs in doubles.
 */
public final class HeadcountProof {
    /** The loss that is asked for at each tally, whose column is scaled so that its largest entry is 1. */
    private static final double MARGIN = 1e-6;

    /** A slice whose welfare is a smaller share of its terms counts as tied, and follows the best majority rule. */
    private static final double TIE = 1e-10;

    private static final int CUTS_A_ROUND = 256;
    private static final int MOST_ROUNDS = 200;
    private static final int MOST_STEPS = 10_000;

    /** What reversing the rule gains at one tally, for a scaled column. */
    private record Reversal(int tally, double gain) {}

    private final WelfareLp lp;
    private final Coefficients coefficients;
    private final LinearForm objective;

    /** The equality rows that touch the objective. Those of a question of weight 0 are left to the whole LP. */
    private final int[] rows;

    /** The slots that the objective or those rows have. */
    private final int[] slots;

    private final BitSet reforms;

    public HeadcountProof(WelfareLp lp) {
        this.lp = lp;
        coefficients = lp.coefficients();
        BigInteger[] exact = lp.objective();
        objective = new LinearForm(lp.environment(), exact);
        rows = IntStream.range(0, lp.rows())
                .filter(r ->
                        !lp.isInequality(r) && Arrays.stream(lp.slots(r)).anyMatch(slot -> exact[slot].signum() != 0))
                .toArray();
        slots = IntStream.concat(
                        IntStream.range(0, exact.length).filter(slot -> exact[slot].signum() != 0),
                        Arrays.stream(rows).flatMap(r -> Arrays.stream(lp.slots(r))))
                .distinct()
                .toArray();
        reforms = bestHeadcountRule();
    }

    /** Returns multipliers under which the score seems to have that rule's sign at every tally, if it finds any. */
    public Optional<Certificate> find() {
        LeastNorm nearest = new LeastNorm(rows.length, MOST_STEPS);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] duals = new double[lp.rows()];
            for (int i = 0; i < rows.length; i++) {
                duals[rows[i]] = nearest.point()[i];
            }
            List<LeastNorm.Cut> cuts =
                    worstReversals(duals).stream().map(this::cut).toList();
            if (cuts.isEmpty()) {
                return Optional.of(lp.certificate(lp.exactly(duals, objective.exponent())));
            }
            if (!nearest.meet(cuts, MARGIN / 4, coefficients.deadline())) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Sums the objective over each slice, in a unit of the slice's own, as some are very unlikely. */
    private BitSet bestHeadcountRule() {
        IntegerEnvironment environment = lp.environment();
        int counts = environment.agents() + 1;
        int[] exponents = new int[environment.hasNeutral() ? counts * counts : counts];
        Arrays.fill(exponents, RoundedColumns.EMPTY);
        double[] welfare = new double[exponents.length];
        double[] size = new double[exponents.length];
        RoundedColumns.Reader reader = coefficients.rounded().reader();
        for (int m = 0; m < coefficients.space().size(); m++) {
            int exponent = reader.moveTo(m);
            int slice = reader.cursor().neutrals(environment) * counts
                    + reader.cursor().supporters(environment);
            int common = Math.max(exponent, exponents[slice]);
            double own = Math.scalb(objective.estimate(reader.entries()), exponent - common);
            welfare[slice] = Math.scalb(welfare[slice], exponents[slice] - common) + own;
            size[slice] = Math.scalb(size[slice], exponents[slice] - common) + Math.abs(own);
            exponents[slice] = common;
        }
        return coefficients.space().select(environment, (supporters, neutrals) -> {
            int slice = neutrals * counts + supporters;
            boolean isTied = Math.abs(welfare[slice]) <= TIE * size[slice];
            return isTied ? lp.majorities().best().reforms(supporters, neutrals) : welfare[slice] > 0;
        });
    }

    /** Returns the tallies at which a reversal gains most, of those at which it loses less than half of the margin. */
    private List<Reversal> worstReversals(double[] duals) {
        double[] score = lp.lessRows(objective.rounded(), duals);
        Comparator<Reversal> byGain = Comparator.comparingDouble(Reversal::gain);
        return Chunks.map(0, coefficients.space().size(), CUTS_A_ROUND, coefficients.deadline(), (from, to) -> {
                    RoundedColumns.Reader reader = coefficients.rounded().reader();
                    PriorityQueue<Reversal> worst = new PriorityQueue<>(byGain);
                    for (int m = from; m < to; m++) {
                        reader.moveTo(m);
                        double[] entries = reader.entries();
                        double factor = factor(m, entries);
                        double gain = factor * Vectors.dot(score, entries);
                        if (factor != 0 && gain > -MARGIN / 2) {
                            worst.add(new Reversal(m, gain));
                        }
                        if (worst.size() > CUTS_A_ROUND) {
                            worst.remove();
                        }
                    }
                    return worst;
                })
                .stream()
                .flatMap(Collection::stream)
                .sorted(byGain.reversed())
                .limit(CUTS_A_ROUND)
                .toList();
    }

    /** Returns what scales a tally's column and turns it into a reversal's change; 0 if the tally plays no part. */
    private double factor(int tally, double[] entries) {
        double largest = 0;
        for (int slot : slots) {
            largest = entries[slot] > largest ? entries[slot] : largest;
        }
        return largest == 0 || coefficients.isFixed(tally) ? 0 : (reforms.get(tally) ? -1 : 1) / largest;
    }

    /** The reversal gains {@code g - a.y}, so it loses the margin if {@code a.y >= g + MARGIN}. */
    private LeastNorm.Cut cut(Reversal reversal) {
        RoundedColumns.Reader reader = coefficients.rounded().reader();
        reader.moveTo(reversal.tally());
        double[] entries = reader.entries();
        double factor = factor(reversal.tally(), entries);
        double[] inRows = Arrays.stream(rows)
                .mapToDouble(r -> factor * lp.inRow(r, entries, Round.NOISE))
                .toArray();
        return new LeastNorm.Cut(inRows, factor * objective.estimate(entries) + MARGIN);
    }
}
