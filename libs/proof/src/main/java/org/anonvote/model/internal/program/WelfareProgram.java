package org.anonvote.model.internal.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.anonvote.model.Certificate;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.majority.MajorityRules;
import org.anonvote.model.internal.tally.TallySpace;
import org.jspecify.annotations.Nullable;

/**
 * An environment's LP: maximize {@link IntegerEnvironment#objective} over a probability of reform for each tally, subject
 * to every {@link ProgramPart}. Each method here is a loop over the parts. One thread uses it at a time.
 */
public final class WelfareProgram {
    /** A part with its listed rows, which are those of {@link #rows} from {@code firstRow} on. */
    private record StatedPart(ProgramPart part, List<Constraint> rows, int firstRow) {}

    private final IntegerEnvironment environment;
    private final ColumnLayout layout;
    private final MajorityRules majorities;
    private final List<StatedPart> parts = new ArrayList<>();
    private final List<Constraint> rows = new ArrayList<>();
    private final List<PairRows> pairRows = new ArrayList<>();
    private BigInteger @Nullable [] majoritySlacks;

    public WelfareProgram(IntegerEnvironment environment, MajorityRules majorities) {
        this(
                environment,
                majorities,
                environment.environment().restrictions().isEmpty()
                        ? List.of()
                        : environment.environment().restrictions().stream()
                                .map(ProgramParts::of)
                                .toList());
    }

    /** With these parts beside incentive compatibility, whatever restrictions the environment names. */
    public WelfareProgram(IntegerEnvironment environment, MajorityRules majorities, List<ProgramPart> restrictions) {
        this.environment = environment;
        this.majorities = majorities;
        layout = new ColumnLayout(environment);
        add(new Incentives());
        restrictions.forEach(this::add);
    }

    private void add(ProgramPart part) {
        List<Constraint> own = part.listedRows(layout, majorities);
        parts.add(new StatedPart(part, own, rows.size()));
        rows.addAll(own);
        part.pairRows(environment).ifPresent(pairRows::add);
    }

    public IntegerEnvironment environment() {
        return environment;
    }

    public ColumnLayout layout() {
        return layout;
    }

    public MajorityRules majorities() {
        return majorities;
    }

    /** The number of columns. */
    public double tallies() {
        return TallySpace.count(environment.agents(), environment.values());
    }

    /** The listed rows of all parts. Those of incentive compatibility come first. */
    public List<Constraint> rows() {
        return rows;
    }

    /** The rows that are walked and not listed, for each part that has any. */
    public List<PairRows> pairRows() {
        return pairRows;
    }

    /** A sentence for each part, on how it shows in an exported LP. */
    public List<String> legend() {
        Stream<String> questions = environment.environment().isAgenda()
                ? Stream.of("A row with _qQ in its name holds under the opinions on the question qQ")
                : Stream.empty();
        return Stream.concat(parts.stream().map(stated -> stated.part().legend()), questions)
                .toList();
    }

    /** Whether all of these are true of this program, so that a shortcut that rests on them may run. */
    public boolean holds(Set<Assumption> assumptions) {
        for (Assumption assumption : assumptions) {
            boolean isTrue = switch (assumption) {
                case MAJORITY_IS_FEASIBLE -> majorityMeetsTheRows();
                case VALUES_ARE_INDEPENDENT -> layout.blocks() == 1;
            };
            if (!isTrue) {
                return false;
            }
        }
        return true;
    }

    /** Only listed rows can exclude that rule: fixed tallies follow it, and it meets all rows between pairs. */
    private boolean majorityMeetsTheRows() {
        for (int r = 0; r < rows.size(); r++) {
            int slack = majoritySlack(r).signum();
            if (slack < 0 || (slack > 0 && !rows.get(r).inequality())) {
                return false;
            }
        }
        return true;
    }

    /** The row's side, less what the best majority rule puts into it. */
    public BigInteger majoritySlack(int r) {
        if (majoritySlacks == null) {
            BigInteger[] sums = majorities.bestSums();
            majoritySlacks =
                    rows.stream().map(row -> row.side().subtract(row.at(sums))).toArray(BigInteger[]::new);
        }
        return majoritySlacks[r];
    }

    /** The tallies whose columns are fixed, each at the best majority rule's decision. */
    public BitSet fixed(TallySpace space) {
        return parts.size() == 1 ? new BitSet() : space.select(environment, this::fixes);
    }

    /** Whether some part leaves no choice at the tallies with so many supporters and neutrals. */
    public boolean fixes(int supporters, int neutrals) {
        for (StatedPart stated : parts) {
            if (stated.part().fixes(environment, supporters, neutrals)) {
                return true;
            }
        }
        return false;
    }

    /** What is wrong with the rule, according to the first part that it does not meet. */
    public Optional<String> breach(ProgramPart.ExplicitRule rule) {
        for (StatedPart stated : parts) {
            Optional<String> breach = stated.part().breach(rule, stated.rows());
            if (breach.isPresent()) {
                return breach;
            }
        }
        return Optional.empty();
    }

    /** A linear form, given by its factor for each slot, less each listed row times its multiplier. */
    public BigInteger[] lessRows(BigInteger[] form, BigInteger[] multipliers) {
        BigInteger[] factors = form.clone();
        for (int r = 0; r < rows.size(); r++) {
            Constraint row = rows.get(r);
            for (int i = 0; i < row.slots().length && multipliers[r].signum() != 0; i++) {
                int slot = row.slots()[i];
                factors[slot] = factors[slot].subtract(row.factors()[i].multiply(multipliers[r]));
            }
        }
        return factors;
    }

    /** The score: the objective less the rows times their multipliers. It is by slot, and times their denominator. */
    public BigInteger[] score(Multipliers multipliers) {
        return lessRows(Vectors.times(environment.objective(), multipliers.denominator()), multipliers.numerators());
    }

    /**
     * The <em>centre</em>: multipliers under which a tally's score is the weighted rule's expected verdict on it. They are
     * known in closed form and are close to the optimal ones, so the solver counts its duals from here.
     */
    public Multipliers centre() {
        Multipliers centre = Incentives.centre(environment);
        return centre.followedBy(Multipliers.zeros(rows.size() - centre.numerators().length));
    }

    /**
     * The multipliers of all listed rows.
     *
     * @throws ProofException unless the certificate has a multiplier of the right sign for each, and no block of a part
     *     that this program lacks
     */
    public Multipliers read(Certificate certificate) {
        for (String block : certificate.blocks().keySet()) {
            if (parts.stream().noneMatch(stated -> stated.part().blockName().equals(Optional.of(block)))) {
                throw new ProofException("certificate: it relies on a restriction that the environment does not have");
            }
        }
        return parts.stream()
                .map(stated -> stated.part().read(certificate, layout, stated.rows()))
                .reduce(Multipliers::followedBy)
                .orElseThrow();
    }

    /**
     * The multipliers of all rows between pairs.
     *
     * @throws ProofException unless each is on such a row, and is not negative
     */
    public List<PairRows.Arc> readFlows(Certificate certificate, TallySpace space) {
        List<PairRows.Arc> arcs = new ArrayList<>();
        pairRows.forEach(pairs -> arcs.addAll(pairs.arcs(space, certificate)));
        return arcs;
    }

    /** The certificate that has these multipliers of the listed rows, and no flows. */
    public Certificate write(Multipliers multipliers) {
        Certificate certificate = new Certificate(List.of());
        for (StatedPart stated : parts) {
            BigInteger[] own = Arrays.copyOfRange(
                    multipliers.numerators(),
                    stated.firstRow(),
                    stated.firstRow() + stated.rows().size());
            certificate = stated.part()
                    .write(certificate, new Multipliers(own, multipliers.denominator()), layout, stated.rows());
        }
        return certificate;
    }
}
