package org.anonvote.model.internal.program;

import java.util.List;
import org.anonvote.model.Certificate;

/** One reason why a rule may not be chosen. The best majority rule meets them all, so the LP is always feasible. */
interface ProgramPart {
    /** The rows that it adds. */
    default List<Constraint> constraints() {
        return List.of();
    }

    /** Whether it leaves no choice but the best majority rule's at the tallies with these signs. */
    default boolean fixes(int supporters, int neutrals) {
        return false;
    }

    /** @throws ProofException unless the certificate has a multiplier of the right sign for each of its rows */
    default Multipliers read(Certificate certificate) {
        return Multipliers.zeros(0);
    }

    /** The certificate with these multipliers of its rows. */
    default Certificate write(Certificate certificate, Multipliers multipliers) {
        return certificate;
    }
}
