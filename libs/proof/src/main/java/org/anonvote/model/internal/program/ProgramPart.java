package org.anonvote.model.internal.program;

import java.util.BitSet;
import java.util.List;
import org.anonvote.model.Certificate;
import org.anonvote.model.internal.tally.TallySpace;

/** One reason why a rule may not be chosen. The best majority rule meets them all, so the LP is always feasible. */
interface ProgramPart {
    /** The rows that it adds. */
    default List<Constraint> constraints() {
        return List.of();
    }

    /** Adds the tallies at which it leaves no choice but the best majority rule's. */
    default void fix(TallySpace space, BitSet fixed) {}

    /** @throws ProofException unless the certificate has a multiplier of the right sign for each of its rows */
    default Multipliers read(Certificate certificate) {
        return Multipliers.zeros(0);
    }

    /** The certificate with these multipliers of its rows. */
    default Certificate write(Certificate certificate, Multipliers multipliers) {
        return certificate;
    }
}
