package org.anonvote.benchmarks.peers;

import java.util.List;
import org.anonvote.model.AgentType;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.Coefficients;
import org.anonvote.model.internal.welfare.MajorityRules;
import org.apache.commons.numbers.fraction.BigFraction;

/** The welfare LP as the model defines it: a column for each tally, and a row for each type and neighbouring values. */
final class CompactLp {
    private final IntegerEnvironment environment;
    private final Coefficients coefficients;

    CompactLp(Environment given) {
        environment = new IntegerEnvironment(given);
        coefficients = new Coefficients(environment, new MajorityRules(environment), Deadline.never());
    }

    IntegerEnvironment environment() {
        return environment;
    }

    Coefficients coefficients() {
        return coefficients;
    }

    int columns() {
        return coefficients.space().size();
    }

    int rows() {
        return environment.slots() - environment.types();
    }

    /** Row r is this slot less slot r. */
    int upperSlot(int row) {
        return row + environment.types();
    }

    /** Whether the row is at least 0; the others are exactly 0. */
    boolean isInequality(int row) {
        return row / environment.types() == environment.negatives() - 1;
    }

    /** {@code n_t * p[t][v] * v}, by slot. */
    double[] objective() {
        double[] objective = new double[environment.slots()];
        List<BigFraction> values = environment.environment().values();
        for (int t = 0; t < environment.types(); t++) {
            AgentType type = environment.environment().types().get(t);
            for (int v = 0; v < values.size(); v++) {
                objective[environment.slot(t, v)] = type.count()
                        * type.probabilities().get(v).doubleValue()
                        * values.get(v).doubleValue();
            }
        }
        return objective;
    }
}
