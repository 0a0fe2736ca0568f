package org.anonvote.solver.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.band.BandPricing;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.solver.internal.engine.LpEngine;
import org.anonvote.solver.internal.engine.SmallLp;

/**
 * Finds small duals under which a departure from the best majority rule loses, by a margin, at each of a list of
 * tallies. It is the master problem of the cutting-plane loop in {@link Narrowing}, which prices the tallies under
 * these duals and hands back the suspects: those at which a departure still gains, or nearly does.
 *
 * <p>Let c be the welfare LP's objective, which is the score at the centre (see {@link WelfareLp}), and A_r its row r.
 * Each is scaled by itself, and given as rounded factors by slot (a slot is a pair of a type
 * and a value). Only the rows that the best majority rule meets without slack take part. Let d_j be the change that
 * departing at the listed tally j makes to each slot's probability of reform: the tally's column, negated if the majority rule
 * reforms there, and scaled so that the sizes of its entries sum to 1. Under duals y that departure gains {@code c.d_j
 * - sum_r y_r A_r.d_j}, where a dot is the dot product. With P for {@link #PENALTY}, the problem is
 *
 * <pre>{@code
 * minimize    sum_r |y_r|  +  P sum_j miss_j  +  P sum_s |sum_r y_r A_r[s]|
 * subject to  c.d_j - sum_r y_r A_r.d_j  <=  -margin + miss_j     for each listed tally j
 *             miss_j >= 0,  y_r >= 0 for an inequality,  y_r free for an equality
 * }</pre>
 *
 * <p>Here s runs over the pinned slots, whose factor in the score should stay 0, on pain of P. Duals are counted from the
 * centre, so the smallest are those nearest to it, where few slices of tallies need pricing. SCIP is given the dual of
 * that problem, which has the form of a {@link SmallLp}, and y is read from the duals of its rows:
 *
 * <pre>{@code
 * maximize    sum_j w_j (c.d_j + margin)
 * subject to  sum_j w_j A_r.d_j  +  sum_s u_s A_r[s]  +  e_r  =  0     for each row r (<= 0 for an inequality)
 *             0 <= w_j <= P,  -P <= u_s <= P,  -1 <= e_r <= 1
 * }</pre>
 *
 * <p>This asks for weights w on the departures that gain together and keep to every row, up to an error e. A weight
 * reaches P when its tally misses the margin, and the margin is lowered once any reaches half of P.
 *
 * <p>Each d_j is scaled, so a tally's probability plays no part, and one LP serves likely and unlikely tallies alike.
 * The margin is wider than the rounding of a score, so doubles can prove the signs, and no exact repair follows.
 */
final class MarginLp {
    /**
     * The first margin is this number divided by the number of agents times the number of types. One more supporter
     * changes the score of a scaled column by about 1 over that product, so this is a small share of one such step.
     */
    private static final double FIRST_MARGIN = 2e-3;

    /** For each row, a call of {@link #separate} keeps about this many of the listed tallies, and adds as many. */
    private static final int TALLIES_PER_ROW = 10;

    /** A margin below this is lost in SCIP's tolerance, so the search gives up there. */
    private static final double LEAST_MARGIN = 20 * LpEngine.TOLERANCE;

    /** The cost P of missing the margin by 1 at one tally, where a dual of size 1 costs 1. */
    private static final double PENALTY = 1e6;

    private final WelfareLp lp;
    private final LpEngine engine;

    /** The objective c, by slot. */
    private final double[] objective;

    /**
     * The rows of the welfare LP that the best majority rule meets without slack. All other duals stay 0, because each
     * would add itself times its row's slack to the bound on welfare.
     */
    private final int[] tightRows;

    /** The vectors d_j: for each listed tally, the scaled change by slot that a departure there makes. */
    private List<double[]> departureColumns = new ArrayList<>();

    /** The slots whose factor in the score is 0 at the centre, and should stay 0. {@link Narrowing} says why. */
    private final int[] pinnedSlots;

    private double[] duals;
    private double margin;
    private int rounds;

    MarginLp(WelfareLp lp, LinearForm objective, int[] pinnedSlots, LpEngine engine) {
        this.lp = lp;
        this.objective = objective.rounded();
        this.pinnedSlots = pinnedSlots;
        this.engine = engine;
        tightRows = IntStream.range(0, lp.rows())
                .filter(r -> lp.majoritySlack(r).signum() == 0)
                .toArray();
        duals = new double[lp.rows()];
        margin = FIRST_MARGIN / (lp.environment().agents() * lp.environment().types());
    }

    /** Returns the latest duals, one for each row of the welfare LP. They are 0, the centre, until an LP succeeds. */
    double[] duals() {
        return duals;
    }

    /** Returns the margin that the next LP asks for. It means nothing once {@link #separate} has given up. */
    double margin() {
        return margin;
    }

    /** Returns how many LPs SCIP has been given. */
    int rounds() {
        return rounds;
    }

    /**
     * Adds the worst suspects to the list, and looks for duals under which every listed departure loses by the margin.
     * To keep the LP small, it first drops the listed tallies that lose most under the present duals. The margin is
     * lowered as often as needed, and never raised again.
     *
     * @param suspects the worst first
     * @return whether {@link #duals} has new duals; false if no useful margin is left, if no row may have a dual, or if
     *     SCIP fails
     */
    boolean separate(List<BandPricing.Suspect> suspects) {
        int limit = TALLIES_PER_ROW * tightRows.length + 16;
        double[] score = lp.lessRows(objective, duals);
        departureColumns = new ArrayList<>(departureColumns.stream()
                .sorted(Comparator.comparingDouble(departure -> -Vectors.dot(score, departure)))
                .limit(limit)
                .toList());
        suspects.stream()
                .limit(limit)
                .forEach(suspect -> departureColumns.add(suspect.column().get()));
        while (margin >= LEAST_MARGIN && tightRows.length > 0) {
            rounds++;
            Optional<LpEngine.Optimum> answer = engine.attempt(weightsLp());
            if (answer.isEmpty()) {
                return false;
            }
            double[] weights = Arrays.copyOf(answer.get().primal(), departureColumns.size());
            // A weight that is clear of its upper bound has miss_j = 0, by complementary slackness.
            if (Arrays.stream(weights).allMatch(weight -> weight < PENALTY / 2)) {
                duals = new double[lp.rows()];
                for (int i = 0; i < tightRows.length; i++) {
                    duals[tightRows[i]] = answer.get().duals()[i];
                }
                return true;
            }
            // Some weight is huge, so against the weights' total the departures all but cancel in the rows. No duals of
            // moderate size can then raise their weighted mean loss, which therefore caps the margin. The next try asks
            // for half of that cap, or half of the present margin if that is less.
            double loss = -IntStream.range(0, weights.length)
                    .mapToDouble(j -> weights[j] * Vectors.dot(objective, departureColumns.get(j)))
                    .sum();
            double meanLoss = loss / Arrays.stream(weights).sum();
            margin = Math.min(margin, meanLoss) / 2;
        }
        return false;
    }

    /**
     * Builds the second LP of the class comment. Its columns are the w_j, then the u_s, then the e_r. A variable of a
     * {@link SmallLp} is never negative, so each u_s and each e_r takes two columns of opposite signs.
     */
    private SmallLp weightsLp() {
        List<double[]> columns = new ArrayList<>();
        departureColumns.forEach(departure -> columns.add(inRows(departure)));
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int slot : pinnedSlots) {
                double[] unit = new double[objective.length];
                unit[slot] = sign;
                columns.add(inRows(unit));
            }
        }
        int firstErrorColumn = columns.size();
        for (int i = 0; i < tightRows.length; i++) {
            for (int sign = 1; sign >= -1; sign -= 2) {
                double[] error = new double[tightRows.length];
                error[i] = sign;
                columns.add(error);
            }
        }
        double[] gains = new double[columns.size()];
        double[] upper = new double[columns.size()];
        Arrays.setAll(
                gains, j -> j < departureColumns.size() ? Vectors.dot(objective, departureColumns.get(j)) + margin : 0);
        Arrays.setAll(upper, j -> j < firstErrorColumn ? PENALTY : 1);
        boolean[] inequality = new boolean[tightRows.length];
        for (int i = 0; i < tightRows.length; i++) {
            inequality[i] = lp.isInequality(tightRows[i]);
        }
        return new SmallLp(gains, upper, columns.toArray(double[][]::new), new double[tightRows.length], inequality);
    }

    /** Returns {@code A_r.change} for each row r that takes part. */
    private double[] inRows(double[] change) {
        return Arrays.stream(tightRows)
                .mapToDouble(r -> lp.inRow(r, change, Round.NOISE))
                .toArray();
    }
}
