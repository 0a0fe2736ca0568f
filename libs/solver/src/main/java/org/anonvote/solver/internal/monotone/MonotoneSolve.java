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
import org.anonvote.model.internal.program.PairRows;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.anonvote.model.internal.tally.TallySpace;
import org.anonvote.solver.internal.engine.LpEngine;
import org.anonvote.solver.internal.exact.CandidateProof;
import org.anonvote.solver.internal.lp.WelfareLp;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Solves the LP with its monotonicity rows, by the method of Bienstock and Zuckerberg. The LP is solved over blocks of
 * tallies; its duals price a minimum cut over single tallies; and that cut splits the blocks. SCIP solves the LPs until
 * its tolerance is reached, and an exact {@link Mixture} then does the same until no cut improves on it.
 */
public final class MonotoneSolve {
    private static final int MOST_ROUNDS = 200;

    /** Past this many, blocks are joined again but for the cuts of the current solution. */
    private static final int MOST_BLOCKS = 300;

    /** SCIP is done when single tallies score less than 2 to minus this power, against the scale, above the blocks. */
    private static final int CLOSE_ENOUGH = 30;

    private final WelfareLp lp;
    private final PairRows pairs;
    private final Coefficients coefficients;
    private final LpEngine engine;
    private final Blocks tallies;
    private final Blocks ordinal;
    private final Mixture mixture;
    private Blocks blocks;
    private List<Upset> levels = List.of();
    private int rounds;

    public MonotoneSolve(WelfareLp lp, PairRows pairs, LpEngine engine) {
        this.lp = lp;
        this.pairs = pairs;
        this.engine = engine;
        coefficients = lp.coefficients();
        tallies = Blocks.single(coefficients, pairs);
        IntegerEnvironment environment = lp.environment();
        TallySpace.Cursor cursor = coefficients.space().cursor();
        ordinal = tallies.joined(m -> {
            cursor.moveTo(m);
            int shortfall = 2 * (environment.agents() - cursor.supporters(environment)) - cursor.neutrals(environment);
            return shortfall + (coefficients.majorityReforms(m) ? 0 : 2 * environment.agents() + 1);
        });
        blocks = ordinal;
        mixture = new Mixture(lp);
    }

    public int rounds() {
        return rounds;
    }

    public int steps() {
        return mixture.steps();
    }

    public void approach() {
        Upset cut = tallies.best(lp.objective());
        int scale = heaviestDeparture(cut);
        double tolerance = Binary.log2(lp.environment().outcomes())
                + new LinearForm(lp.environment(), lp.objective()).exponent()
                + scale
                - CLOSE_ENOUGH;
        while (rounds < MOST_ROUNDS && scale != RoundedColumns.EMPTY) {
            split(cut, levels);
            rounds++;
            Optional<BlockLp> solved = BlockLp.solve(lp, blocks, scale, engine);
            if (solved.isEmpty()) {
                return;
            }
            levels = solved.get().levels();
            BigInteger[] score = lp.score(solved.get().duals());
            cut = tallies.best(score);
            BigInteger gap = cut.gain(score).subtract(blocks.best(score).gain(score));
            if (Binary.log2(gap) - Binary.log2(solved.get().duals().denominator()) < tolerance) {
                split(cut, levels);
                return;
            }
        }
    }

    public CandidateProof finish() {
        for (int pass = 0; pass < levels.size(); pass++) {
            levels.forEach(mixture::offer);
        }
        while (true) {
            if (!mixture.offer(blocks.best(mixture.score()))) {
                Upset cut = tallies.best(mixture.score());
                if (!mixture.offer(cut)) {
                    return claim();
                }
                split(cut, mixture.rules());
            }
        }
    }

    private CandidateProof claim() {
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

    private void split(Upset cut, Collection<Upset> current) {
        if (blocks.size() > Math.max(MOST_BLOCKS, 4 * ordinal.size())) {
            blocks = ordinal;
            current.forEach(this::split);
        }
        split(cut);
    }

    private void split(Upset cut) {
        Blocks coarse = blocks;
        blocks = tallies.joined(m -> 2 * coarse.blockOf(m) + (cut.reforms().test(m) ? 0 : 1));
    }

    private int heaviestDeparture(Upset rule) {
        RoundedColumns.Reader reader = coefficients.rounded().reader();
        return IntStream.range(0, tallies.size())
                .filter(m -> rule.reforms().test(m) != coefficients.majorityReforms(m))
                .map(reader::moveTo)
                .reduce(RoundedColumns.EMPTY, Math::max);
    }
}
