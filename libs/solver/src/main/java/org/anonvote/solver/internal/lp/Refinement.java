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
 * Has SCIP solve the welfare LP through a series of small ones.
 *
 * <p>A variable is the probability mass on which a group of tallies reverses the best majority rule. That rule is
 * feasible, so the equalities have 0 on the right, and the LP looks the same at every scale. SCIP is shown the scale
 * of the likeliest tally that wants reversing, however small that is. At each scale, groups are split by the sign of
 * the score until they all agree.
 */
public final class Refinement {
    /** Below every tally's exponent. Here all masses are capped, and the LP only asks whether any gain is possible. */
    private static final int LOWEST_SCALE = RoundedColumns.EMPTY / 2;
    /** A scale is not tried again within 2 to this power of it. */
    private static final int CLOSE_ENOUGH = 8;
    /** Past this many scales, exact steps, which see all scales at once, end the job sooner. */
    private static final int MOST_SCALES = 4;

    private static final int MOST_ROUNDS_AT_A_SCALE = 100;

    private final WelfareLp lp;
    private final LpEngine engine;
    private final LinearForm objective;
    private Round latest;
    private int rounds;

    public Refinement(WelfareLp lp, LpEngine engine) {
        this.lp = lp;
        this.engine = engine;
        objective = new LinearForm(lp.environment(), lp.objective());
        latest = Round.none(lp);
    }

    /** If SCIP fails, this is the last vertex that it gave, or the one with every slack basic. */
    public Vertex run() {
        Prices.Survey survey = prices().survey();
        int scale = survey.heaviest() == RoundedColumns.EMPTY ? 0 : survey.heaviest();
        List<Integer> tried = new ArrayList<>();
        do {
            tried.add(scale);
            refine(scale);
            survey = prices().survey();
            if (tried.size() == 1
                    && !latest.gains()
                    && survey.heaviest() != RoundedColumns.EMPTY
                    && findsNoGainAtAnyScale()) {
                survey = prices().survey();
            }
            scale = Math.max(survey.heaviest(), latest.heaviestVariable());
        } while (tried.size() < MOST_SCALES && isNew(scale, tried));
        return new Vertex(latest.basicTallies(), latest.tightRows(), survey.departures(), survey.nearTies());
    }

    public int rounds() {
        return rounds;
    }

    /** Any duals make a valid certificate, if not a tight one. */
    public Certificate certificate() {
        return lp.certificate(lp.exactly(latest.duals(), objective.exponent()));
    }

    private boolean findsNoGainAtAnyScale() {
        Round before = latest;
        refine(LOWEST_SCALE);
        boolean gains = latest.gains();
        latest = gains ? before : latest;
        return !gains;
    }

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
            if (solved.isEmpty() || (scale == LOWEST_SCALE && latest.gains()) || !partition.split(prices())) {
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
