package org.anonvote.model.internal.majority;

import java.math.BigInteger;
import java.util.function.UnaryOperator;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.TallySpace;

/** The exact welfare of reforming at each <em>slice</em>: all tallies with so many supporters and so many neutrals. */
interface Slices {
    /** Receives the welfare of reforming at a slice, over the welfare unit. It may be called from several threads. */
    @FunctionalInterface
    interface SliceVisitor {
        /** @param columnBits the bit length of the first type's largest entry in the slice's column */
        void visit(int supporters, int neutrals, BigInteger welfare, int columnBits);
    }

    /** @param merge is {@link IntegerEnvironment#bySign} or {@link IntegerEnvironment#bySupport} */
    static Slices of(IntegerEnvironment environment, UnaryOperator<IntegerEnvironment> merge) {
        return environment.hasSeveralQuestions()
                ? new AgendaSlices(environment, merge)
                : new SliceColumns(environment, merge.apply(environment));
    }

    int agents();

    /** Returns how many different numbers of neutrals a slice can have. */
    int rows();

    void forAll(SliceVisitor visitor);

    void forEach(TallySpace.SignTest wanted, SliceVisitor visitor);

    /** Returns a rule's summed columns in the slots of the full environment, where values of one sign have equal entries. */
    BigInteger[] sums(Rule.Majority rule);
}
