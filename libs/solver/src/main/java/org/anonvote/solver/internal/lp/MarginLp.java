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
 * Has SCIP find the smallest duals under which some tallies follow the best majority rule with a margin to spare. Mass
 * plays no part, so one LP serves every scale; and the margin lets doubles decide the signs, so nothing is repaired.
 */
final class MarginLp {
    /** Over agents times types. One more supporter changes a scaled score by about 1 over that. */
    private static final double FIRST_MARGIN = 2e-3;

    /** About so many tallies for each row are taken in, and as many kept, in a round. */
    private static final int TALLIES_A_ROW = 10;

    /** Below this, a margin is lost in SCIP's tolerance. */
    private static final double LEAST_MARGIN = 20 * LpEngine.TOLERANCE;

    /** The price of missing the margin at one tally, against duals of size 1. */
    private static final double PENALTY = 1e6;

    private final WelfareLp lp;
    private final LpEngine engine;
    private final double[] objective;

    /** The rows without slack under the best majority rule. Any other's dual would loosen the bound. */
    private final int[] rows;

    /** Changes, by slot, that must lose. */
    private List<double[]> tallies = new ArrayList<>();

    /** Slots whose factor in the score must stay 0. */
    private final int[] pinned;

    private double[] duals;
    private double margin;
    private int rounds;

    MarginLp(WelfareLp lp, LinearForm objective, int[] pinned, LpEngine engine) {
        this.lp = lp;
        this.objective = objective.rounded();
        this.pinned = pinned;
        this.engine = engine;
        rows = IntStream.range(0, lp.rows())
                .filter(r -> lp.majoritySlack(r).signum() == 0)
                .toArray();
        duals = new double[lp.rows()];
        margin = FIRST_MARGIN / (lp.environment().agents() * lp.environment().types());
    }

    double[] duals() {
        return duals;
    }

    double margin() {
        return margin;
    }

    int rounds() {
        return rounds;
    }

    /** Takes in the worst suspects, and says whether there still are duals with a margin. */
    boolean separate(List<BandPricing.Suspect> suspects) {
        int room = TALLIES_A_ROW * rows.length + 16;
        double[] score = lp.lessRows(objective, duals);
        tallies = new ArrayList<>(tallies.stream()
                .sorted(Comparator.comparingDouble(tally -> -Vectors.dot(score, tally)))
                .limit(room)
                .toList());
        suspects.stream()
                .limit(room)
                .forEach(suspect -> tallies.add(suspect.column().get()));
        while (margin >= LEAST_MARGIN && rows.length > 0) {
            rounds++;
            Optional<LpEngine.Optimum> answer = engine.attempt(small());
            if (answer.isEmpty()) {
                return false;
            }
            double[] weights = Arrays.copyOf(answer.get().primal(), tallies.size());
            if (Arrays.stream(weights).allMatch(weight -> weight < PENALTY / 2)) {
                duals = new double[lp.rows()];
                for (int i = 0; i < rows.length; i++) {
                    duals[rows[i]] = answer.get().duals()[i];
                }
                return true;
            }
            // The weights all but cancel in the rows, so no duals leave more margin than their mean loss.
            double loss = -IntStream.range(0, weights.length)
                    .mapToDouble(j -> weights[j] * Vectors.dot(objective, tallies.get(j)))
                    .sum();
            margin = Math.min(margin, loss / Arrays.stream(weights).sum()) / 2;
        }
        return false;
    }

    /** The dual of that problem. A row may be off by up to 1, which makes the sum of the duals' sizes their cost. */
    private SmallLp small() {
        List<double[]> columns = new ArrayList<>();
        tallies.forEach(tally -> columns.add(inRows(tally)));
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int slot : pinned) {
                double[] unit = new double[objective.length];
                unit[slot] = sign;
                columns.add(inRows(unit));
            }
        }
        int free = columns.size();
        for (int i = 0; i < 2 * rows.length; i++) {
            columns.add(new double[rows.length]);
            columns.get(free + i)[i / 2] = i % 2 == 0 ? 1 : -1;
        }
        double[] gains = new double[columns.size()];
        double[] upper = new double[columns.size()];
        Arrays.setAll(gains, j -> j < tallies.size() ? Vectors.dot(objective, tallies.get(j)) + margin : 0);
        Arrays.setAll(upper, j -> j < free ? PENALTY : 1);
        boolean[] inequality = new boolean[rows.length];
        for (int i = 0; i < rows.length; i++) {
            inequality[i] = lp.isInequality(rows[i]);
        }
        return new SmallLp(gains, upper, columns.toArray(double[][]::new), new double[rows.length], inequality);
    }

    private double[] inRows(double[] change) {
        return Arrays.stream(rows)
                .mapToDouble(r -> lp.inRow(r, change, Round.NOISE))
                .toArray();
    }
}
