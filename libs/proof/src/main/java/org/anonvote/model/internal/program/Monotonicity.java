package org.anonvote.model.internal.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.anonvote.model.Certificate;
import org.anonvote.model.Tally;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * {@code monotone}: reform is never less likely when one report moves to a value of a higher sign. There is a row {@code
 * f(from) <= f(to)} for each pair of tallies that differ in that way.
 */
record Monotonicity(IntegerEnvironment environment) implements PairRows {
    private static final String BLOCK = "flows";

    /** The restriction, as a part of the program. */
    static final class MonotonicityPart implements ProgramPart {
        @Override
        public String legend() {
            return "monotone_M_to_N is f_M less f_N, where one report has moved up by a sign";
        }

        @Override
        public Optional<PairRows> pairRows(IntegerEnvironment environment) {
            return Optional.of(new Monotonicity(environment));
        }

        @Override
        public Optional<String> blockName() {
            return Optional.of(BLOCK);
        }

        @Override
        public double mostTallies() {
            return 200_000;
        }

        /** Every exact column, score and flow is held at once, and some dozens of minimum cuts pass over them. */
        @Override
        public Work addedWork(LpSize size) {
            IntegerEnvironment environment = size.environment();
            double bytesEach = ExactColumns.bytesEach(environment, environment.types())
                    + 5 * (64 + (size.basisBits() + environment.outcomeBits()) / 8)
                    + 8.0 * environment.values() * environment.values()
                    + 1200;
            return new Work(
                    size.tallies() * environment.slots() * 8e-6 + 10 * size.pivotSeconds(), size.tallies() * bytesEach);
        }
    }

    @Override
    public String label() {
        return "monotone";
    }

    /** The other agents' reports make any tally, and the one report moves from half of the values to the other half. */
    @Override
    public double count() {
        double moves = environment.values() * (double) environment.values() / 4;
        return TallySpace.count(environment.agents() - 1, environment.values()) * moves;
    }

    /** Visits the pairs whose report moves to the next sign. With neutrals, a move from against to for is two of them. */
    @Override
    public void forEachStep(TallySpace space, PairVisitor visitor) {
        TallySpace.Cursor cursor = space.cursor();
        for (int m = 0; m < space.size(); m++) {
            cursor.moveTo(m);
            for (int left = 0; left < environment.firstPositive(); left++) {
                int sign = environment.hasNeutral() ? environment.sign(left) + 1 : 1;
                for (int joined = left + 1; joined < environment.values() && cursor.count(left) > 0; joined++) {
                    if (environment.sign(joined) == sign) {
                        visitor.visit(m, cursor.moved(left, joined));
                    }
                }
            }
        }
    }

    @Override
    public Optional<String> breach(TallySpace space, IntFunction<BigFraction> rule) {
        List<String> found = new ArrayList<>();
        forEachStep(space, (from, to) -> {
            if (found.isEmpty()
                    && !rule.apply(from).equals(rule.apply(to))
                    && rule.apply(from).compareTo(rule.apply(to)) > 0) {
                found.add("it is not monotone, as reform is likelier at "
                        + space.tally(from).counts() + " than at "
                        + space.tally(to).counts());
            }
        });
        return found.stream().findFirst();
    }

    @Override
    public List<Arc> arcs(TallySpace space, Certificate certificate) {
        Certificate.Block block = certificate.blocks().getOrDefault(BLOCK, new Certificate.PairFlows(List.of()));
        if (!(block instanceof Certificate.PairFlows given)) {
            throw new ProofException("certificate." + BLOCK + ": each entry must have a from, a to and an amount");
        }
        List<Arc> arcs = new ArrayList<>();
        for (Certificate.Flow flow : given.flows()) {
            Tally from = flow.from().requireIn(environment.environment());
            Tally to = flow.to().requireIn(environment.environment());
            if (flow.amount().signum() < 0 || !isPair(from, to)) {
                throw new ProofException("certificate.flows[" + arcs.size()
                        + "]: a flow is 0 or more, and moves one report to a value of a higher sign");
            }
            arcs.add(new Arc(space.indexOf(from), space.indexOf(to), flow.amount()));
        }
        return arcs;
    }

    @Override
    public Certificate withFlows(Certificate certificate, List<Certificate.Flow> flows) {
        return certificate.with(BLOCK, new Certificate.PairFlows(flows));
    }

    /** Whether exactly one report has moved, which changes two counts by 1, and it has moved to a higher sign. */
    private boolean isPair(Tally from, Tally to) {
        long moved = 0;
        long rise = 0;
        for (int v = 0; v < environment.values(); v++) {
            long change = to.counts().get(v) - (long) from.counts().get(v);
            moved += Math.abs(change);
            rise += change * environment.sign(v);
        }
        return moved == 2 && rise > 0;
    }
}
