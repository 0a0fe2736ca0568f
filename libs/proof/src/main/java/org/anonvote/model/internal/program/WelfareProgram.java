package org.anonvote.model.internal.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.anonvote.model.Certificate;
import org.anonvote.model.Restriction;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.tally.TallySpace;
import org.anonvote.model.internal.welfare.MajorityRules;

/**
 * An environment's LP. It has a column from 0 to 1 for each tally, {@link IntegerEnvironment#objective} to maximize, and
 * whatever its restrictions add. The solver and the check of a certificate both read it.
 */
public final class WelfareProgram {
    private final IntegerEnvironment environment;
    private final MajorityRules majorities;
    private final Incentives incentives;
    private final List<ProgramPart> parts = new ArrayList<>();
    private final List<Constraint> rows = new ArrayList<>();

    /** Where each part's rows end. */
    private final List<Integer> ends = new ArrayList<>();

    public WelfareProgram(IntegerEnvironment environment, MajorityRules majorities) {
        this.environment = environment;
        this.majorities = majorities;
        incentives = new Incentives(environment);
        parts.add(incentives);
        for (Restriction asked : environment.environment().restrictions()) {
            parts.add(
                    switch (asked) {
                        case RESPECT_UNANIMITY -> new Unanimity(environment);
                        case HARM_NO_TYPE -> new NoHarm(environment, majorities);
                        case MONOTONE -> new Monotonicity(environment);
                    });
        }
        for (ProgramPart part : parts) {
            rows.addAll(part.constraints());
            ends.add(rows.size());
        }
    }

    public IntegerEnvironment environment() {
        return environment;
    }

    public MajorityRules majorities() {
        return majorities;
    }

    /** The number of columns. */
    public double tallies() {
        return TallySpace.count(environment.agents(), environment.values());
    }

    public List<Constraint> rows() {
        return rows;
    }

    /** The rows between pairs of tallies, if there are any. {@link #rows} has all the others. */
    public Optional<Monotonicity> pairs() {
        return parts.stream()
                .filter(Monotonicity.class::isInstance)
                .map(Monotonicity.class::cast)
                .findFirst();
    }

    /** The tallies whose columns are fixed, each at the best majority rule's decision. */
    public BitSet fixed(TallySpace space) {
        return parts.size() == 1 ? new BitSet() : space.select(environment, this::fixes);
    }

    public boolean fixes(int supporters, int neutrals) {
        for (ProgramPart part : parts) {
            if (part.fixes(supporters, neutrals)) {
                return true;
            }
        }
        return false;
    }

    /** {@code base} less a combination of the rows, by slot. */
    public BigInteger[] lessRows(BigInteger[] base, BigInteger[] multipliers) {
        BigInteger[] slots = base.clone();
        for (int r = 0; r < rows.size(); r++) {
            Constraint row = rows.get(r);
            for (int i = 0; i < row.factors().length && multipliers[r].signum() != 0; i++) {
                int slot = environment.slot(row.type(), row.first() + i);
                slots[slot] = slots[slot].subtract(row.factors()[i].multiply(multipliers[r]));
            }
        }
        return slots;
    }

    /** The objective less the rows times their multipliers: by slot, and times their denominator. */
    public BigInteger[] score(Multipliers multipliers) {
        return lessRows(Vectors.times(environment.objective(), multipliers.denominator()), multipliers.numerators());
    }

    /** Multipliers that score a tally as the weighted rule would, which is close to the optimum. */
    public Multipliers centre() {
        Multipliers centre = incentives.centre();
        return centre.followedBy(Multipliers.zeros(rows.size() - centre.numerators().length));
    }

    /** @throws ProofException unless the certificate has a multiplier of the right sign for each row */
    public Multipliers read(Certificate certificate) {
        Set<Restriction> asked = environment.environment().restrictions();
        if ((!certificate.typeWeights().isEmpty() && !asked.contains(Restriction.HARM_NO_TYPE))
                || (!certificate.flows().isEmpty() && !asked.contains(Restriction.MONOTONE))) {
            throw new ProofException("certificate: it relies on a restriction that the environment does not have");
        }
        return parts.stream()
                .map(part -> part.read(certificate))
                .reduce(Multipliers::followedBy)
                .orElseThrow();
    }

    public Certificate write(Multipliers multipliers) {
        Certificate certificate = new Certificate(List.of());
        for (int i = 0; i < parts.size(); i++) {
            BigInteger[] own = Arrays.copyOfRange(multipliers.numerators(), i == 0 ? 0 : ends.get(i - 1), ends.get(i));
            certificate = parts.get(i).write(certificate, new Multipliers(own, multipliers.denominator()));
        }
        return certificate;
    }
}
