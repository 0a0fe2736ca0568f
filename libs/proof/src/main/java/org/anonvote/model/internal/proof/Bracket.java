package org.anonvote.model.internal.proof;

import java.util.Optional;
import java.util.Set;
import org.anonvote.model.Certificate;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.band.BandPricing;
import org.anonvote.model.internal.program.Assumption;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What a certificate proves about the distance from the best majority rule to the optimum, without listing all tallies.
 * The certificate's bound is that rule's total score, plus the score at the tallies where the rule goes against its
 * sign. {@link BandPricing} adds those up near the threshold, and bounds what the tallies that it skips could add.
 */
public final class Bracket {
    /** A bracket has the best majority rule's welfare as its lower end, and its pricing multiplies probabilities. */
    public static final Set<Assumption> ASSUMES =
            Set.of(Assumption.MAJORITY_IS_FEASIBLE, Assumption.VALUES_ARE_INDEPENDENT);

    /** An LP with no more tallies than this is quicker to solve and check whole. */
    public static final int FEW_TALLIES = 512;

    /** The bound for the tallies that the pricing skips may take up one part in this many of a bracket's width. */
    private static final double DROPPED_PART = 64;

    private final BandPricing pricing;
    private final Score score;

    /** The best majority rule's total score: its welfare, if the rows with multipliers have no slack. */
    private final BigFraction base;

    /** The welfare that the number 1 stands for in the pricing's doubles. */
    private final BigFraction unit;

    public Bracket(WelfareProgram program, BandPricing pricing, Certificate certificate) {
        this.pricing = pricing;
        score = Score.of(program, certificate);
        IntegerEnvironment environment = program.environment();
        base = BigFraction.of(
                score.form().at(program.majorities().bestSums()).add(score.sides()),
                score.unit().multiply(environment.welfareUnit()));
        int exponent = score.form().exponent() == RoundedColumns.EMPTY
                ? 0
                : score.form().exponent();
        unit = Binary.exactly(1, exponent).divide(score.unit().multiply(environment.stakeUnit()));
    }

    /** Whether no feasible rule has more welfare than this. False also if the pricing is too coarse or large to tell. */
    public boolean proves(BigFraction upperBound) {
        BigFraction room = upperBound.subtract(base);
        if (room.signum() < 0) {
            return false;
        }
        return pricing.scan(score.form(), amount(room) / DROPPED_PART, Double.POSITIVE_INFINITY, 0)
                .filter(scan ->
                        welfare((scan.dropped() + scan.wrong()) * (1 + 1e-7)).compareTo(room) <= 0)
                .isPresent();
    }

    /**
     * Prices the tallies finely enough to prove a bracket of this width. Empty if that takes too many of them.
     *
     * @param margin a tally whose score is not on the majority rule's side by this much is reported as a suspect
     */
    public Optional<BandPricing.Priced> scan(BigFraction width, double margin) {
        return pricing.scan(score.form(), amount(width) / (DROPPED_PART + 1), amount(width) * DROPPED_PART, margin);
    }

    /** The scan's bound, widened so that {@link #proves} accepts it without pricing more tallies than the scan did. */
    public BigFraction upperBound(BandPricing.Priced scan) {
        double width = Math.max(scan.dropped() * DROPPED_PART, scan.wrong() * DROPPED_PART / (DROPPED_PART - 1));
        return base.add(welfare(width * (1 + 1e-5)));
    }

    private double amount(BigFraction welfare) {
        return welfare.divide(unit).doubleValue();
    }

    private BigFraction welfare(double amount) {
        return BigFraction.from(Math.min(amount, Double.MAX_VALUE)).multiply(unit);
    }
}
