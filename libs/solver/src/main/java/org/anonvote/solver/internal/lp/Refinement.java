package org.anonvote.solver.internal.lp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.anonvote.model.Certificate;
import org.anonvote.model.internal.StoppedException;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.anonvote.solver.internal.engine.LpEngine;

/**
 * Has SCIP solve the whole welfare LP approximately, through a series of small LPs. It runs when the best majority rule
 * could not be proved optimal more cheaply, and its {@link Vertex} is where the exact finish starts.
 *
 * <p>A variable of a small LP is the probability mass on which a group of tallies departs from the best majority rule.
 * That rule is feasible, so the equalities have 0 on the right, and the LP keeps its form when all masses are
 * multiplied by one number. The exponent of the mass that counts as 1 is the scale. There are two loops:
 *
 * <ul>
 *   <li>The inner loop stays at one scale. It solves a {@link Round}, prices the tallies under its duals, and has the
 *       {@link Partition} split the groups whose members disagree in the sign of their scores, until none do.
 *   <li>The outer loop chooses the scale: that of the likeliest tally at which a departure gains, however unlikely it
 *       is, or that of the largest departure in SCIP's solution if this is larger. It ends when that scale is near one
 *       that has been tried.
 * </ul>
 */
public final class Refinement {
    /**
     * A scale below every tally's exponent. Every mass is then at its cap, so all tallies take part with equal weight,
     * and the LP only tells whether any gain is possible.
     */
    private static final int LOWEST_SCALE = RoundedColumns.EMPTY / 2;

    /** A scale is not tried if it differs by at most this from one that was. */
    private static final int CLOSE_ENOUGH = 8;

    /** No more scales than this are tried. Exact steps see all scales at once, and end such a job sooner. */
    private static final int MOST_SCALES = 4;

    private static final int MOST_ROUNDS_AT_A_SCALE = 100;

    private final WelfareLp lp;
    private final LpEngine engine;
    private final LinearForm objective;

    /** The last solution that was kept, whose duals price the tallies. */
    private Round latest;

    private int rounds;

    public Refinement(WelfareLp lp, LpEngine engine) {
        this.lp = lp;
        this.engine = engine;
        objective = new LinearForm(lp.environment(), lp.objective());
        latest = Round.majorityRule(lp);
    }

    /**
     * Runs both loops. If SCIP fails, the result is the last vertex that it gave, or the one with every slack basic.
     */
    public Vertex run() {
        Prices.Survey survey = prices().survey();
        int scale = survey.heaviest() == RoundedColumns.EMPTY ? 0 : survey.heaviest();
        List<Integer> tried = new ArrayList<>();
        do {
            tried.add(scale);
            refine(scale);
            survey = prices().survey();
            // If SCIP kept the majority rule and yet some tallies seem to gain, that rule may well be optimal. One
            // pass over all masses at once can show it, and saves going down through the scales one by one.
            boolean onlyUnusedGains = !latest.departs() && survey.heaviest() != RoundedColumns.EMPTY;
            if (tried.size() == 1 && onlyUnusedGains && findsNoGainAtAnyScale()) {
                survey = prices().survey();
            }
            scale = Math.max(survey.heaviest(), latest.heaviestDeparture());
        } while (tried.size() < MOST_SCALES && isNew(scale, tried));
        return new Vertex(latest.basicTallies(), latest.tightRows(), survey.departures(), survey.nearTies());
    }

    /** Says whether SCIP's last solution departs from the best majority rule anywhere. */
    public boolean foundAGain() {
        return latest.departs();
    }

    /** Returns how many LPs SCIP has been given. */
    public int rounds() {
        return rounds;
    }

    /**
     * Returns the latest duals as exact multipliers, for a solve that stops early. Any duals of the right signs bound
     * the welfare, though not tightly.
     */
    public Certificate certificate() {
        return lp.certificate(lp.exactly(latest.duals(), objective.exponent()));
    }

    /**
     * Solves at {@link #LOWEST_SCALE}, and says whether SCIP stayed with the best majority rule. If it did, its duals
     * are kept. If not, the solution rests on false masses, and the one before it is restored.
     */
    private boolean findsNoGainAtAnyScale() {
        Round before = latest;
        refine(LOWEST_SCALE);
        boolean departs = latest.departs();
        latest = departs ? before : latest;
        return !departs;
    }

    /** Runs the inner loop at one scale, starting from groups that the latest duals have split once. */
    private void refine(int scale) {
        Partition partition = new Partition(lp.coefficients(), scale);
        partition.split(prices());
        for (int round = 0;
                round < MOST_ROUNDS_AT_A_SCALE && !partition.groups().isEmpty();
                round++) {
            StoppedException.throwIfPassed(lp.coefficients().deadline());
            rounds++;
            Optional<Round> solved = Round.solve(lp, objective, partition, engine);
            latest = solved.orElse(latest);
            if (solved.isEmpty() || (scale == LOWEST_SCALE && latest.departs()) || !partition.split(prices())) {
                return;
            }
        }
    }

    private Prices prices() {
        return new Prices(lp, objective.rounded(), latest.duals());
    }

    private static boolean isNew(int scale, List<Integer> tried) {
        return scale != RoundedColumns.EMPTY && tried.stream().allMatch(old -> Math.abs(old - scale) > CLOSE_ENOUGH);
    }
}
