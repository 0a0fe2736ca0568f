package org.anonvote.solver.internal.lp;

import java.util.Optional;
import java.util.stream.IntStream;
import org.anonvote.model.Certificate;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.band.BandPricing;
import org.anonvote.model.internal.proof.Baseline;
import org.anonvote.model.internal.proof.Bracket;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.solver.internal.engine.LpEngine;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Lowers the bound on welfare toward that of the best majority rule, pricing only the tallies near its threshold. In
 * most large bodies that rule is optimal, or all but, and this is the whole solve.
 */
public final class Narrowing {
    private static final int MOST_ROUNDS = 200;

    private final WelfareLp lp;
    private final LpEngine engine;
    private final LinearForm objective;
    private final BandPricing pricing;
    private final BigFraction ordinal;
    private Certificate certificate;
    private BigFraction upperBound;
    private int rounds;

    public Narrowing(WelfareLp lp, Baseline baseline, LpEngine engine, Deadline deadline) {
        this.lp = lp;
        this.engine = engine;
        objective = new LinearForm(lp.environment(), lp.objective());
        pricing = new BandPricing(lp.program(), deadline, true);
        ordinal = baseline.ordinalWelfare();
        certificate = baseline.centre();
        upperBound = baseline.weightedWelfare();
    }

    /** The lowest so far. It is what the check's own pricing gives for {@link #certificate}. */
    public BigFraction upperBound() {
        return upperBound;
    }

    public Certificate certificate() {
        return certificate;
    }

    public int rounds() {
        return rounds;
    }

    /** Frees the band, for the whole LP to have the heap. */
    public void release() {
        pricing.release();
    }

    /** Says whether the bound has come within this share of the ordinal welfare. A gap of 0 proves that optimal. */
    public boolean reach(BigFraction gap) {
        BigFraction width = ordinal.multiply(gap);
        MarginLp margins = new MarginLp(lp, objective, pinned(), engine);
        int before = rounds;
        while (!isWithin(width) && margins.rounds() < MOST_ROUNDS) {
            Certificate tried = certificate(margins.duals());
            Bracket bracket = new Bracket(lp.program(), pricing, tried);
            Optional<BandPricing.Priced> scan = bracket.scan(width, margins.margin() / 2);
            if (scan.isEmpty()) {
                break;
            }
            BigFraction bound = bracket.upperBound(scan.get());
            if (bound.compareTo(upperBound) < 0) {
                upperBound = bound;
                certificate = tried;
            }
            boolean going = !isWithin(width)
                    && !scan.get().suspects().isEmpty()
                    && margins.separate(scan.get().suspects());
            rounds = before + margins.rounds();
            if (!going) {
                break;
            }
        }
        return isWithin(width);
    }

    private boolean isWithin(BigFraction width) {
        return upperBound.subtract(ordinal).subtract(width).signum() <= 0;
    }

    /** A factor on a report that a type never makes puts every slice in doubt, so a large body must do without. */
    private int[] pinned() {
        IntegerEnvironment environment = lp.environment();
        int[] impossible = IntStream.range(0, environment.slots())
                .filter(slot -> environment
                                .weight(slot % environment.types(), slot / environment.types())
                                .signum()
                        == 0)
                .toArray();
        return impossible.length == 0 || pricing.affordsAll() ? new int[0] : impossible;
    }

    private Certificate certificate(double[] duals) {
        return lp.certificate(lp.exactly(duals, objective.exponent()));
    }
}
