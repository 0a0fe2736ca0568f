package org.anonvote.model.internal.program;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.anonvote.model.Certificate;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.majority.MajorityRules;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * One reason why a rule may not be chosen: incentive compatibility, or a restriction. A part owns its rows, its block of
 * the certificate, the check that a rule meets it, and what it adds to a solve's cost. Nothing outside this package
 * names a part. The solver chooses its methods by what the rows are like.
 *
 * <p>A part can constrain a rule in three ways, and overrides those that it uses: by {@link #listedRows}, by {@link
 * #pairRows}, or by {@link #fixes fixing} the decision at some tallies. It holds no state.
 */
public interface ProgramPart {
    /** For the header of an exported LP: a sentence on what its rows' names or its bounds stand for. */
    String legend();

    /** Its rows on the interim probabilities. They may depend on the best majority rule, which need not meet them. */
    default List<Constraint> listedRows(ColumnLayout layout, MajorityRules majorities) {
        return List.of();
    }

    /** Its rows between pairs of tallies. */
    default Optional<PairRows> pairRows(IntegerEnvironment environment) {
        return Optional.empty();
    }

    /** Whether it leaves no choice but the best majority rule's at the tallies with so many supporters and neutrals. */
    default boolean fixes(IntegerEnvironment environment, int supporters, int neutrals) {
        return false;
    }

    /** The name of its block among {@link Certificate#blocks}. A part with rows must have one, unless it overrides {@link #read} and {@link #write}. */
    default Optional<String> blockName() {
        return Optional.empty();
    }

    /**
     * The multipliers of its listed rows. By default its block has one number for each row.
     *
     * @throws ProofException unless the certificate has a multiplier of the right sign for each row
     */
    default Multipliers read(Certificate certificate, ColumnLayout layout, List<Constraint> rows) {
        return rows.isEmpty()
                ? Multipliers.zeros(0)
                : new ListedBlock(blockName().orElseThrow(), layout, rows).read(certificate);
    }

    /** The certificate with these multipliers of its listed rows. */
    default Certificate write(
            Certificate certificate, Multipliers multipliers, ColumnLayout layout, List<Constraint> rows) {
        return rows.isEmpty()
                ? certificate
                : new ListedBlock(blockName().orElseThrow(), layout, rows).write(certificate, multipliers);
    }

    /** What is wrong with the rule, as in "it is not monotone, as ..."; empty if it meets this part's rows. */
    default Optional<String> breach(ExplicitRule rule, List<Constraint> rows) {
        for (Constraint row : rows) {
            Optional<String> breach = row.breachBy(rule.sums(), rule.unit());
            if (breach.isPresent()) {
                return breach;
            }
        }
        return pairRows(rule.environment()).flatMap(pairs -> pairs.breach(rule.space(), rule.probability()));
    }

    /** The most tallies with which the LP can still be solved whole, if this part lowers that limit. */
    default double mostTallies() {
        return Double.POSITIVE_INFINITY;
    }

    /** The time and memory that it adds to solving the whole LP. A few listed rows add nothing worth counting. */
    default Work addedWork(LpSize size) {
        return new Work(0, 0);
    }

    /**
     * A rule as the check has it.
     *
     * @param probability of reform, by the tally's index
     * @param sums its columns, each times its probability, added up; as integers over {@code unit}
     */
    record ExplicitRule(
            IntegerEnvironment environment,
            TallySpace space,
            IntFunction<BigFraction> probability,
            BigInteger[] sums,
            BigInteger unit) {}

    /**
     * What is foreseen of the LP without its restrictions.
     *
     * @param basisBits the length of a number in an exact basis
     * @param pivotSeconds the time of the exact finish's pivots
     */
    record LpSize(IntegerEnvironment environment, double tallies, double basisBits, double pivotSeconds) {}
}
