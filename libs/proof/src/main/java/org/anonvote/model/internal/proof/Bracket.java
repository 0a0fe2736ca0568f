package org.anonvote.model.internal.proof;

import java.util.Optional;
import org.anonvote.model.Certificate;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.band.BandPricing;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.apache.commons.numbers.fraction.BigFraction;

/** What a certificate proves of the best majority rule's distance from the optimum, without listing the tallies. */
public final class Bracket {
    /** An LP with no more tallies than this is quicker to solve and check whole. */
    public static final int FEW_TALLIES = 512;

    /** The slices that are not priced may take up one part in this many of a bracket. */
    private static final double DROPPED_PART = 64;

    private final BandPricing pricing;
    private final Score score;

    /** The best majority rule's total score: its welfare, if the rows with multipliers have no slack. */
    private final BigFraction base;

    /** What 1 in the pricing is in welfare. */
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

    /** A pricing that is fine enough to prove a bracket of this width. */
    public Optional<BandPricing.Priced> scan(BigFraction width, double margin) {
        return pricing.scan(score.form(), amount(width) / (DROPPED_PART + 1), amount(width) * DROPPED_PART, margin);
    }

    /** A bound that {@link #proves} accepts, with no more slices than the scan priced. */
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
