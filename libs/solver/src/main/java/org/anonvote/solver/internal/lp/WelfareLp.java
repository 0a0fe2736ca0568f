package org.anonvote.solver.internal.lp;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.model.Certificate;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.majority.MajorityRules;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.Constraint;
import org.anonvote.model.internal.program.Multipliers;
import org.anonvote.model.internal.program.WelfareProgram;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The program as the solver works on it, which differs from its statement in three ways.
 *
 * <ul>
 *   <li>Each listed row has a slack, which is 0 unless the row is an inequality.
 *   <li>The objective is the score under the program's {@linkplain WelfareProgram#centre centre}, so all duals are
 *       counted from there, and are small. {@link #certificate} adds the centre back.
 *   <li>For floating point each row also has a <em>scaled</em> form, whose largest factor is from 1 to 2, and which
 *       applies to a rounded column of probabilities.
 * </ul>
 *
 * <p>An LP may state only some of the program's rows; see {@link #withOnly}. The others keep the centre's multipliers,
 * so its duals still give a valid certificate of the whole program.
 */
public final class WelfareLp {
    private final Deadline deadline;
    private final WelfareProgram program;
    private final IntegerEnvironment environment;
    private final List<Constraint> rows;

    /** Where each of the rows stands among the program's. */
    private final int[] places;

    /** The LP of all rows, which owns the columns; null if this is it. */
    private final @Nullable WelfareLp whole;

    private final Multipliers centre;
    private final BigInteger[] objective;

    /** Each scaled row is its exact one divided by 2 to this power. */
    private final int[] exponents;

    /** The factors of the scaled rows. */
    private final double[][] rounded;

    private @Nullable Coefficients coefficients;

    public WelfareLp(WelfareProgram program, Deadline deadline) {
        this.program = program;
        this.deadline = deadline;
        environment = program.environment();
        rows = program.rows();
        places = IntStream.range(0, rows.size()).toArray();
        whole = null;
        centre = program.centre();
        objective = program.score(centre);
        exponents = new int[rows()];
        rounded = new double[rows()][];
        for (int r = 0; r < rows(); r++) {
            scale(r);
        }
    }

    private WelfareLp(WelfareLp whole, int[] places) {
        this.whole = whole;
        this.places = places;
        program = whole.program;
        deadline = whole.deadline;
        environment = whole.environment;
        centre = whole.centre;
        objective = whole.objective;
        rows = Arrays.stream(places).mapToObj(whole.rows::get).toList();
        exponents = Arrays.stream(places).map(r -> whole.exponents[r]).toArray();
        rounded = Arrays.stream(places).mapToObj(r -> whole.rounded[r]).toArray(double[][]::new);
    }

    /** The relaxation that has only these rows of the program. This LP must be the whole one. */
    WelfareLp withOnly(BitSet stated) {
        return stated.cardinality() == rows()
                ? this
                : new WelfareLp(this, stated.stream().toArray());
    }

    /** A rounded column holds probabilities, so a factor counts for more where its slot has a larger denominator. */
    private void scale(int r) {
        BigInteger[] factors = rows.get(r).factors();
        int[] bits = new int[factors.length];
        rounded[r] = new double[factors.length];
        for (int i = 0; i < factors.length; i++) {
            rounded[r][i] = Binary.mantissa(factors[i]);
            bits[i] = factors[i].bitLength();
            BigFraction ratio = program.layout().denominatorRatio(slot(r, i), slot(r, 0));
            if (!ratio.equals(BigFraction.ONE)) {
                BigInteger numerator = factors[i].multiply(ratio.getNumerator());
                rounded[r][i] = Binary.mantissa(numerator) / Binary.mantissa(ratio.getDenominator());
                bits[i] = numerator.bitLength() - ratio.getDenominator().bitLength();
            }
            exponents[r] = Math.max(exponents[r], bits[i] - 1);
        }
        for (int i = 0; i < factors.length; i++) {
            rounded[r][i] = Math.scalb(rounded[r][i], bits[i] - exponents[r]);
        }
    }

    /** The columns of all tallies, which are built when they are first needed. */
    public Coefficients coefficients() {
        if (whole != null) {
            return whole.coefficients();
        }
        if (coefficients == null) {
            coefficients = new Coefficients(program, deadline);
        }
        return coefficients;
    }

    /** Lets go of those columns. */
    public void release() {
        coefficients = null;
    }

    public WelfareProgram program() {
        return program;
    }

    public IntegerEnvironment environment() {
        return environment;
    }

    public MajorityRules majorities() {
        return program.majorities();
    }

    public int rows() {
        return rows.size();
    }

    public boolean isInequality(int r) {
        return rows.get(r).inequality();
    }

    /** The objective's factor for each slot, counted from the centre. */
    public BigInteger[] objective() {
        return objective.clone();
    }

    /** What a column, or a sum of columns, puts into each row. */
    public BigInteger[] inRows(BigInteger[] column) {
        BigInteger[] entries = new BigInteger[rows()];
        Arrays.setAll(entries, r -> rows.get(r).at(column));
        return entries;
    }

    /** Each row's side, less what a rule with these summed columns puts into it. */
    public BigInteger[] slacks(BigInteger[] sums) {
        BigInteger[] slacks = new BigInteger[rows()];
        Arrays.setAll(slacks, r -> rows.get(r).side().subtract(rows.get(r).at(sums)));
        return slacks;
    }

    /** A number above any slack that the row can have, as every interim probability is from 0 to 1. */
    public BigInteger slackBound(int r) {
        BigInteger[] factors = rows.get(r).factors();
        BigInteger size = BigInteger.ONE;
        for (int i = 0; i < factors.length; i++) {
            BigFraction ratio = program.layout().denominatorRatio(slot(r, i), slot(r, 0));
            BigInteger[] parts =
                    factors[i].abs().multiply(ratio.getNumerator()).divideAndRemainder(ratio.getDenominator());
            size = size.add(parts[1].signum() == 0 ? parts[0] : parts[0].add(BigInteger.ONE));
        }
        return program.layout().denominator(slot(r, 0)).multiply(size);
    }

    /** The row's slack under the best majority rule. */
    public BigInteger majoritySlack(int r) {
        return program.majoritySlack(places[r]);
    }

    /** The base-2 logarithm of the factor that turns a value of the scaled row into one of the exact row. */
    public double log2Unit(int r) {
        return Binary.log2(program.layout().denominator(slot(r, 0))) + exponents[r];
    }

    /** A rounded column as it enters a scaled row; 0 if that is below {@code noise} times its largest term. */
    double inRow(int r, double[] column, double noise) {
        double sum = 0;
        double largest = 0;
        for (int i = 0; i < rounded[r].length; i++) {
            double term = rounded[r][i] * column[slot(r, i)];
            sum += term;
            largest = Math.max(largest, Math.abs(term));
        }
        return Math.abs(sum) <= noise * largest ? 0 : sum;
    }

    /** {@code base} less a combination of the scaled rows, by slot. */
    double[] lessRows(double[] base, double[] duals) {
        double[] slots = base.clone();
        for (int r = 0; r < duals.length; r++) {
            for (int i = 0; i < rounded[r].length; i++) {
                slots[slot(r, i)] -= duals[r] * rounded[r][i];
            }
        }
        return slots;
    }

    /** The score under these duals: by slot, and times their denominator. */
    public BigInteger[] score(Multipliers duals) {
        return lessExactRows(Vectors.times(objective, duals.denominator()), duals.numerators());
    }

    /** A form by slot, less each exact row times its multiplier. */
    public BigInteger[] lessExactRows(BigInteger[] form, BigInteger[] multipliers) {
        return program.lessRows(form, forAllRows(multipliers));
    }

    /**
     * Turns duals of the scaled rows into exact duals of the exact rows. They are cut to 60 binary places, and one that
     * is negative for an inequality becomes 0, so that the result is always valid.
     *
     * @param exponent the scaled objective is the exact one divided by 2 to this power
     */
    public Multipliers exactly(double[] duals, int exponent) {
        int places = 60;
        int shift = Math.max(0, places + Arrays.stream(exponents).max().orElseThrow() - exponent);
        BigInteger[] numerators = new BigInteger[rows()];
        for (int r = 0; r < numerators.length; r++) {
            numerators[r] = new BigDecimal(Math.scalb(isInequality(r) ? Math.max(0, duals[r]) : duals[r], places))
                    .toBigInteger()
                    .multiply(program.layout().ownTotal(slot(r, 0)))
                    .shiftLeft(shift + exponent - places - exponents[r]);
        }
        return new Multipliers(numerators, BigInteger.ONE.shiftLeft(shift));
    }

    /** The denominator that turns {@link #score}, applied to a column, into welfare. */
    public BigInteger scoreUnit(Multipliers duals) {
        return duals.denominator().multiply(centre.denominator()).multiply(environment.welfareUnit());
    }

    /** The certificate of these duals, which are counted from the centre. */
    public Certificate certificate(Multipliers duals) {
        BigInteger[] numerators = Vectors.times(centre.numerators(), duals.denominator());
        Vectors.accumulate(numerators, forAllRows(duals.numerators()), true);
        return program.write(new Multipliers(numerators, duals.denominator().multiply(centre.denominator())));
    }

    /** The slots in which the row has a term. */
    int[] slots(int r) {
        return rows.get(r).slots();
    }

    /** Gives each of the program's rows its multiplier, which is 0 for one that is not stated. */
    private BigInteger[] forAllRows(BigInteger[] multipliers) {
        BigInteger[] all = Vectors.zeros(program.rows().size());
        for (int r = 0; r < places.length; r++) {
            all[places[r]] = multipliers[r];
        }
        return all;
    }

    private int slot(int r, int i) {
        return rows.get(r).slots()[i];
    }
}
