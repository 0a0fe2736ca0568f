package org.anonvote.model;

import java.time.Duration;

/**
 * What a solve took. Unlike the solution's welfare, this varies between runs and engines.
 *
 * @param engine {@code bundled} or {@code jscipopt}
 * @param rounds how many LPs SCIP was given
 * @param repairSteps exact simplex steps taken from SCIP's basis
 * @param build the benchmarks and the LP's coefficients
 * @param scip SCIP's solves, and the pricing between them
 * @param finish the exact finish
 * @param certify the check of the certificate
 */
public record Effort(
        String engine, int rounds, int repairSteps, Duration build, Duration scip, Duration finish, Duration certify) {
    public Duration total() {
        return build.plus(scip).plus(finish).plus(certify);
    }
}
