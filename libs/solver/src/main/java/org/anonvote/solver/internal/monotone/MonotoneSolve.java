package org.anonvote.solver.internal.monotone;

import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.anonvote.model.Certificate;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.PairRows;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.anonvote.model.internal.tally.TallySpace;
import org.anonvote.solver.internal.engine.LpEngine;
import org.anonvote.solver.internal.exact.CandidateProof;
import org.anonvote.solver.internal.lp.WelfareLp;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Solves the welfare LP with its monotonicity rows, by the method of Bienstock and Zuckerberg. It runs after the exact
 * finish, if the optimum without those rows is not monotone.
 *
 * <p>The method solves a small LP in which the tallies of each cluster share one variable. Its duals give every tally a
 * score, and a minimum cut finds the monotone rule over single tallies with the highest total score. If that rule, the
 * cut, scores no more than the best rule over clusters, the solution is optimal. Otherwise each cluster is split into
 * the tallies at which the cut reforms and the rest, and the LP is solved again.
 *
 * <p>{@link #approach} does this with SCIP, as far as floating point goes. {@link #finish} then does it with an exact
 * {@link Mixture}, and adds the {@link Flows} that prove the result.
 */
public final class MonotoneSolve {
    private static final int MOST_ROUNDS = 200;

    /**
     * When there are more clusters than this, and more than four times as many as at first, they are joined again. Only
     * the splits that the present solution needs are kept.
     */
    private static final int MOST_CLUSTERS = 300;

    /**
     * SCIP's part ends when the cut beats the best rule over clusters by less than {@code 2^-CLOSE_ENOUGH}, in the
     * units of SCIP's LP. That is about its tolerance.
     */
    private static final int CLOSE_ENOUGH = 30;

    private final WelfareLp lp;
    private final PairRows pairs;
    private final Coefficients coefficients;
    private final LpEngine engine;

    /** The finest partition, in which each tally is a cluster. */
    private final Clusters tallies;

    /** The first partition, which sees only the signs of the reports. */
    private final Clusters initial;

    private final Mixture mixture;

    /** The present partition. */
    private Clusters clusters;

    /** The rules of which SCIP's last solution is a mixture. */
    private List<Upset> levels = List.of();

    private int rounds;

    public MonotoneSolve(WelfareLp lp, PairRows pairs, LpEngine engine) {
        this.lp = lp;
        this.pairs = pairs;
        this.engine = engine;
        coefficients = lp.coefficients();
        tallies = Clusters.single(coefficients, pairs);
        IntegerEnvironment environment = lp.environment();
        TallySpace.Cursor cursor = coefficients.space().cursor();
        // A tally's rank counts the steps that it is short of unanimous support: two for an opponent, and one for a
        // neutral. Every arc lowers that count. The tallies that the majority rule rejects are ranked after all others,
        // so that no cluster straddles its threshold.
        initial = tallies.joined(m -> {
            cursor.moveTo(m);
            int shortfall = 2 * (environment.agents() - cursor.supporters(environment)) - cursor.neutrals(environment);
            return shortfall + (coefficients.majorityReforms(m) ? 0 : 2 * environment.agents() + 1);
        });
        clusters = initial;
        mixture = new Mixture(lp);
    }

    /** Returns how many LPs SCIP has been given. */
    public int rounds() {
        return rounds;
    }

    /** Returns how many exact simplex steps were taken. */
    public int steps() {
        return mixture.steps();
    }

    /**
     * Refines the clusters with SCIP, to give {@link #finish} a good start. It stops early, and does no harm, if SCIP
     * fails. Probabilities are measured against the likeliest tally at which the first cut, which is that of the
     * centre's score, departs from the best majority rule.
     */
    public void approach() {
        Upset cut = tallies.best(lp.objective());
        int scale = heaviestDeparture(cut);
        double log2Tolerance = Binary.log2(lp.environment().outcomes())
                + new LinearForm(lp.environment(), lp.objective()).exponent()
                + scale
                - CLOSE_ENOUGH;
        while (rounds < MOST_ROUNDS && scale != RoundedColumns.EMPTY) {
            split(cut, levels);
            rounds++;
            Optional<ClusterLp> solved = ClusterLp.solve(lp, clusters, scale, engine);
            if (solved.isEmpty()) {
                return;
            }
            levels = solved.get().levels();
            BigInteger[] score = lp.score(solved.get().duals());
            cut = tallies.best(score);
            BigInteger gap = cut.gain(score).subtract(clusters.best(score).gain(score));
            double log2Gap = Binary.log2(gap) - Binary.log2(solved.get().duals().denominator());
            if (log2Gap < log2Tolerance) {
                split(cut, levels);
                return;
            }
        }
    }

    /**
     * Returns an optimal monotone rule with its certificate. The mixture starts from the rules of SCIP's solution, and
     * is offered the best rule under its own duals until none improves on it. A cut over clusters is cheap, so one over
     * single tallies is found only when that fails.
     */
    public CandidateProof finish() {
        // Each pivot changes the duals, so a rule that was refused or dropped in one pass may enter in the next.
        for (int pass = 0; pass < levels.size(); pass++) {
            levels.forEach(mixture::offer);
        }
        while (true) {
            if (!mixture.offer(clusters.best(mixture.score()))) {
                Upset cut = tallies.best(mixture.score());
                if (!mixture.offer(cut)) {
                    return candidateProof();
                }
                split(cut, mixture.rules());
            }
        }
    }

    private CandidateProof candidateProof() {
        BigFraction[] chances = mixture.chances();
        Flows flows = new Flows(
                coefficients, tallies.order(), chances, tallies.scores(mixture.score()), lp.scoreUnit(mixture.duals()));
        Certificate rows = lp.certificate(mixture.duals());
        Rule.Majority best = lp.majorities().best();
        boolean departs =
                IntStream.range(0, chances.length).anyMatch(m -> !chances[m].equals(coefficients.majorityDecision(m)));
        return new CandidateProof(
                departs ? new Rule.Scored(best.threshold(), flows.ties()) : best,
                pairs.withFlows(rows, flows.listed()));
    }

    /**
     * Splits the clusters along a cut. If there are too many, it first goes back to the first partition, split along
     * the rules of the present solution, so that this solution stays feasible.
     */
    private void split(Upset cut, Collection<Upset> current) {
        if (clusters.size() > Math.max(MOST_CLUSTERS, 4 * initial.size())) {
            clusters = initial;
            current.forEach(this::split);
        }
        split(cut);
    }

    /** Splits each cluster into the tallies at which the rule reforms, which get the lower number, and the rest. */
    private void split(Upset cut) {
        Clusters coarse = clusters;
        clusters = tallies.joined(m -> 2 * coarse.clusterOf(m) + (cut.reforms().test(m) ? 0 : 1));
    }

    /**
     * Returns the largest exponent of any column at which the rule reverses the best majority rule, or {@link
     * RoundedColumns#EMPTY} if there is none.
     */
    private int heaviestDeparture(Upset rule) {
        RoundedColumns.Reader reader = coefficients.rounded().reader();
        return IntStream.range(0, tallies.size())
                .filter(m -> rule.reforms().test(m) != coefficients.majorityReforms(m))
                .map(reader::moveTo)
                .reduce(RoundedColumns.EMPTY, Math::max);
    }
}
