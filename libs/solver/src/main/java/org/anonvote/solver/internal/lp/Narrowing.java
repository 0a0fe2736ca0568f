package org.anonvote.solver.internal.lp;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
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
 * Lowers an upper bound on welfare toward the welfare of the best majority rule, without building the columns of all
 * tallies. A solve tries this before the whole LP when there are many tallies, or when a gap is allowed. In most large
 * committees that rule is optimal or nearly so, and this is the whole solve. It never looks for a better rule.
 *
 * <p>Any duals give each tally a score, its reduced cost. If only rows that the majority rule meets without slack have
 * duals, then by weak duality
 *
 * <pre>{@code
 * welfare of any feasible rule  <=  welfare of the majority rule  +  sum over tallies m of max(0, gain(m))
 * }</pre>
 *
 * <p>Here gain(m) is what reversing the majority rule at m scores. The duals start at the centre, which counts each
 * value as its type's mean value of that sign, and a cutting-plane loop drives the sum down:
 *
 * <ul>
 *   <li>{@code BandPricing} bounds the sum from above, in doubles with a proved error. It works by slices, which are
 *       the tallies with given numbers of supporters and of neutrals. Most slices are settled whole, because even their
 *       worst profile has the majority rule's sign, or because they are too unlikely to matter to the gap. Only the
 *       band of slices near the threshold is priced tally by tally.
 *   <li>That pricing also names suspects. It prices the band in some two thousand parts, and from each takes the worst
 *       tally that is likely enough to matter, if a reversal there gains, or loses less than half of the margin.
 *   <li>{@link MarginLp} finds the duals nearest to the centre under which the suspects lose by the margin, and the
 *       loop prices again.
 * </ul>
 *
 * <p>The bound need not fall in every round, so the lowest one is kept with its certificate. It is valid whenever the
 * loop ends. A deadline ends it with a {@code StoppedException}, after which the bound and the certificate still hold.
 */
public final class Narrowing {
    /** One call of {@link #reach} prices no further duals once SCIP has had this many LPs. */
    private static final int MOST_ROUNDS = 200;

    private final WelfareLp lp;
    private final LpEngine engine;
    private final LinearForm objective;
    private final BandPricing pricing;

    /** The welfare of the best majority rule, which is feasible, and so bounds the optimum from below. */
    private final BigFraction majorityWelfare;

    private Certificate certificate;
    private BigFraction upperBound;
    private int rounds;

    public Narrowing(WelfareLp lp, Baseline baseline, LpEngine engine, Deadline deadline) {
        this.lp = lp;
        this.engine = engine;
        objective = new LinearForm(lp.environment(), lp.objective());
        pricing = new BandPricing(lp.program(), deadline, true);
        majorityWelfare = baseline.ordinalWelfare();
        certificate = baseline.centre();
        upperBound = baseline.upperLevels().weightedAtMost();
    }

    /**
     * Returns the lowest bound so far, which the check of a result can prove again from {@link #certificate()}. At
     * first it is the welfare of the weighted rule, the best of all incentive-compatible rules, which the centre's own
     * bound never exceeds.
     */
    public BigFraction upperBound() {
        return upperBound;
    }

    /** Returns the multipliers that gave {@link #upperBound()}. At first they are the centre. */
    public Certificate certificate() {
        return certificate;
    }

    /** Returns how many LPs SCIP has been given, over all calls of {@link #reach}. */
    public int rounds() {
        return rounds;
    }

    /** Frees the band's tables, so that the whole LP has the heap to itself. */
    public void release() {
        pricing.release();
    }

    /**
     * Runs the loop until the bound is at most {@code 1 + gap} times the majority rule's welfare, or until it can go no
     * further. Each call starts again from the centre, and keeps the band and the lowest bound of earlier calls.
     *
     * @param gap the share by which the bound may exceed that welfare; reaching 0 proves the majority rule optimal
     * @param lowered is told each new lowest bound
     * @return whether the bound is within the gap; false does not show that a better rule exists
     */
    public boolean reach(BigFraction gap, Consumer<BigFraction> lowered) {
        BigFraction allowedExcess = majorityWelfare.multiply(gap);
        MarginLp marginLp = new MarginLp(lp, objective, pinnedSlots(), engine);
        int earlierRounds = rounds;
        while (!isWithin(allowedExcess) && marginLp.rounds() < MOST_ROUNDS) {
            Certificate tried = certificate(marginLp.duals());
            Bracket bracket = new Bracket(lp.program(), pricing, tried);
            Optional<BandPricing.Priced> scan = bracket.scan(allowedExcess, marginLp.margin() / 2);
            if (scan.isEmpty()) {
                // The band that these duals need is too large to build.
                break;
            }
            BigFraction bound = bracket.upperBound(scan.get());
            if (bound.compareTo(upperBound) < 0) {
                upperBound = bound;
                certificate = tried;
                lowered.accept(bound);
            }
            List<BandPricing.Suspect> suspects = scan.get().suspects();
            boolean hasNewDuals = !isWithin(allowedExcess) && !suspects.isEmpty() && marginLp.separate(suspects);
            rounds = earlierRounds + marginLp.rounds();
            if (!hasNewDuals) {
                break;
            }
        }
        return isWithin(allowedExcess);
    }

    /** Says whether the bound exceeds the majority rule's welfare by at most this amount of welfare. */
    private boolean isWithin(BigFraction allowedExcess) {
        return upperBound.subtract(majorityWelfare).subtract(allowedExcess).signum() <= 0;
    }

    /**
     * Returns the slots (pairs of a type and a value) whose factor in the score must stay 0. A slice is settled whole
     * by dividing each factor by its value's probability, so a factor on a value that a type never has leaves every
     * slice to be priced. Such slots are pinned unless the band can afford to hold all tallies.
     */
    private int[] pinnedSlots() {
        IntegerEnvironment environment = lp.environment();
        int[] impossible = IntStream.range(0, environment.slots())
                .filter(slot -> environment
                                .weight(slot % environment.types(), slot / environment.types())
                                .signum()
                        == 0)
                .toArray();
        return impossible.length == 0 || pricing.affordsAll() ? new int[0] : impossible;
    }

    /** Turns rounded duals, which are counted from the centre, into exact multipliers. */
    private Certificate certificate(double[] duals) {
        return lp.certificate(lp.exactly(duals, objective.exponent()));
    }
}
