package org.anonvote.model.internal.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.anonvote.model.Certificate;
import org.anonvote.model.Tally;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * {@code monotone}: {@code f(from) - f(to) <= 0} for each pair of tallies that differ in one report, which has a higher
 * sign in the second. These rows are too many to list, so they are walked, and their multipliers are a sparse flow.
 */
public record Monotonicity(IntegerEnvironment environment) implements ProgramPart {
    /** Sees a pair. {@code to} is the lower index. */
    @FunctionalInterface
    public interface PairVisitor {
        void visit(int from, int to);
    }

    /** A certificate's flow, by the tallies' indexes. */
    public record Arc(int from, int to, BigFraction amount) {}

    /** The pairs whose report moves to the next sign, by rising {@code from}. A move from against to for is two of them. */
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

    /** What is wrong with a rule that is not monotone. */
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

    /** @throws ProofException unless each flow is on a pair, and is not negative */
    public List<Arc> arcs(TallySpace space, Certificate certificate) {
        List<Arc> arcs = new ArrayList<>();
        for (Certificate.Flow flow : certificate.flows()) {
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
