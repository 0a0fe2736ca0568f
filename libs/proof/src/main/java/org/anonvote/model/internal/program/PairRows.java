package org.anonvote.model.internal.program;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.anonvote.model.Certificate;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Rows {@code f(from) - f(to) <= 0} between pairs of tallies, which are given by their indexes. There are too many to
 * list, so they are walked, and a certificate gives only the multipliers that are not 0. Each multiplier moves score
 * from the one tally to the other, so together they are a <em>flow</em>.
 *
 * <p>The solver relies on two things: {@code to} has the lower index, and every majority rule meets these rows.
 */
public interface PairRows {
    /** Sees one row. */
    @FunctionalInterface
    interface PairVisitor {
        void visit(int from, int to);
    }

    /** A certificate's flow on one pair. */
    record Arc(int from, int to, BigFraction amount) {}

    /** What the rows' labels begin with in an exported LP. */
    String label();

    /** About how many rows there are. */
    double count();

    /** Visits enough of the rows to imply them all, by rising {@code from}. */
    void forEachStep(TallySpace space, PairVisitor visitor);

    /** What is wrong with a rule, given by its probability at each tally; empty if it meets every row. */
    Optional<String> breach(TallySpace space, IntFunction<BigFraction> rule);

    /** @throws ProofException unless each of the certificate's flows is on one of these rows, and is not negative */
    List<Arc> arcs(TallySpace space, Certificate certificate);

    /** The certificate with these multipliers of the rows. */
    Certificate withFlows(Certificate certificate, List<Certificate.Flow> flows);
}
