package org.anonvote.solver.internal.lp;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.anonvote.model.Certificate;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.StoppedException;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.anonvote.solver.internal.engine.LpEngine;
import org.anonvote.solver.internal.engine.SmallLp;

/**
 * Has SCIP solve the welfare LP through a series of small ones.
 *
 * <p>A variable is the probability mass on which a group of tallies reverses the best majority rule. That rule is
 * feasible, so the equalities have 0 on the right, and the LP looks the same at every scale. SCIP is shown the scale
 * of the likeliest tally that wants reversing, however small that is. At each scale, groups are split by the sign of
 * the score until they all agree.
 */
public final class Refinement {
    /** No variable's bound is more than 2 to this power times the scale. */
    static final int HEADROOM = 20;
    /** Tallies lighter than the scale by more than 2 to this power are left out. */
    private static final int DEPTH = 30;
    /** A scale is kept if the next one is within 2 to this power of it. */
    private static final int CLOSE_ENOUGH = 8;
    /** A difference this small against its terms is rounding; a sum over all splits of a side has exact zeros. */
    private static final double NOISE = 1e-13;

    /** Past this many scales, exact steps, which see all scales at once, end the job sooner. */
    private static final int MOST_SCALES = 4;

    private static final int MOST_ROUNDS = 400;

    private final WelfareLp lp;
    private final LpEngine engine;
    private final Partition partition;
    private final LinearForm exactObjective;
    private final double[] objective;
    private double[] duals;
    private int[] basicTallies = new int[0];
    private boolean[] tightRows;
    /** The exponent of the largest variable in SCIP's last solution. */
    private int heaviestVariable = RoundedColumns.EMPTY;

    private int rounds;

    public Refinement(WelfareLp lp, LpEngine engine) {
        this.lp = lp;
        this.engine = engine;
        partition = new Partition(lp.coefficients());
        exactObjective = new LinearForm(lp.environment(), lp.objective());
        objective = exactObjective.rounded();
        duals = new double[lp.rows()];
        tightRows = new boolean[lp.rows()];
    }

    /** If SCIP fails, this is the last vertex that it gave, or the one with every slack basic. */
    public Vertex run() {
        Prices.Survey survey = prices().survey();
        int scale = survey.heaviest() == RoundedColumns.EMPTY ? 0 : survey.heaviest();
        List<Integer> tried = new ArrayList<>();
        boolean solved = true;
        while (solved && tried.size() < MOST_SCALES && isNew(scale, tried)) {
            tried.add(scale);
            partition.reveal(scale - DEPTH, prices());
            do {
                solved = solveRound(scale);
            } while (solved && partition.split(prices(), scale));
            survey = prices().survey();
            scale = Math.max(survey.heaviest(), heaviestVariable);
        }
        return new Vertex(basicTallies, tightRows, survey.departures(), survey.nearTies());
    }

    public int rounds() {
        return rounds;
    }

    public WelfareLp lp() {
        return lp;
    }

    /** The latest duals, cut to 60 binary places. Any duals make a valid certificate, if not a tight one. */
    public Certificate certificate() {
        int places = 60;
        int shift = exactObjective.exponent() - places;
        BigInteger[] numerators = new BigInteger[lp.rows()];
        for (int r = 0; r < numerators.length; r++) {
            double dual = lp.isInequality(r) ? Math.max(0, duals[r]) : duals[r];
            numerators[r] = new BigDecimal(Math.scalb(dual, places))
                    .toBigInteger()
                    .multiply(lp.environment().total(lp.typeOf(r)))
                    .shiftLeft(Math.max(0, shift));
        }
        return lp.certificate(numerators, BigInteger.ONE.shiftLeft(Math.max(0, -shift)));
    }

    private Prices prices() {
        return new Prices(lp, objective, duals);
    }

    private static boolean isNew(int scale, List<Integer> tried) {
        return scale != RoundedColumns.EMPTY && tried.stream().allMatch(old -> Math.abs(old - scale) > CLOSE_ENOUGH);
    }

    private boolean solveRound(int scale) {
        StoppedException.throwIfPassed(lp.coefficients().deadline());
        List<Group> groups = partition.groups();
        if (groups.isEmpty() || rounds == MOST_ROUNDS) {
            return false;
        }
        rounds++;
        Optional<LpEngine.Answer> answer = engine.solve(restricted(groups, scale))
                .filter(found -> Arrays.stream(found.duals()).allMatch(dual -> Math.abs(dual) < 1e100));
        answer.ifPresent(found -> {
            duals = found.duals();
            tightRows = found.tightRows();
            basicTallies = Arrays.stream(found.basicColumns())
                    .map(g -> groups.get(g).heaviest())
                    .toArray();
            double largest = Arrays.stream(found.primal()).max().orElse(0);
            heaviestVariable =
                    largest > 100 * LpEngine.TOLERANCE ? scale + Math.getExponent(largest) : RoundedColumns.EMPTY;
        });
        return answer.isPresent();
    }

    /** Each group's column is scaled to a largest entry of 1, and its mass becomes the variable's bound. */
    private SmallLp restricted(List<Group> groups, int scale) {
        int types = lp.environment().types();
        double[] gains = new double[groups.size()];
        double[] upper = new double[groups.size()];
        double[][] columns = new double[groups.size()][lp.rows()];
        for (int g = 0; g < groups.size(); g++) {
            Group group = groups.get(g);
            double[] sum = group.sum();
            double largest = 0;
            for (double entry : sum) {
                largest = Math.max(largest, entry);
            }
            double factor = (lp.coefficients().majorityReforms(group.heaviest()) ? -1 : 1) / largest;
            gains[g] = factor * exactObjective.estimate(sum);
            upper[g] = capped(Math.scalb(largest, group.exponent() - scale));
            for (int r = 0; r < lp.rows(); r++) {
                double difference = sum[r] - sum[r + types];
                columns[g][r] = Math.abs(difference) <= NOISE * sum[r] ? 0 : factor * difference;
            }
        }
        double[] sides = new double[lp.rows()];
        boolean[] inequality = new boolean[lp.rows()];
        for (int r = 0; r < lp.rows(); r++) {
            inequality[r] = lp.isInequality(r);
            sides[r] = inequality[r] ? capped(Math.pow(2, lp.majoritySlack(r) - scale)) : 0;
        }
        return new SmallLp(gains, upper, columns, sides, inequality);
    }

    private static double capped(double bound) {
        return Math.min(bound, Binary.powerOfTwo(HEADROOM));
    }
}
