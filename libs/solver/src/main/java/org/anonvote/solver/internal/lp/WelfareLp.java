package org.anonvote.solver.internal.lp;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.anonvote.model.Certificate;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.Constraint;
import org.anonvote.model.internal.program.Multipliers;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.welfare.MajorityRules;
import org.jspecify.annotations.Nullable;

/**
 * The program as the solver works on it. Each row has a slack, which is 0 unless the row is an inequality, and duals
 * are counted from the program's centre. For floating point, a row is scaled to a largest factor from 1 to 2.
 */
public final class WelfareLp {
    private final Deadline deadline;
    private final WelfareProgram program;
    private final IntegerEnvironment environment;
    private final List<Constraint> rows;
    private final Multipliers centre;
    private final BigInteger[] objective;
    private final BigInteger[] majoritySlacks;
    private final int[] exponents;
    private final double[][] rounded;
    private @Nullable Coefficients coefficients;

    public WelfareLp(WelfareProgram program, Deadline deadline) {
        this.program = program;
        this.deadline = deadline;
        environment = program.environment();
        rows = program.rows();
        centre = program.centre();
        objective = program.score(centre);
        majoritySlacks = slacks(program.majorities().bestSums());
        exponents = new int[rows()];
        rounded = new double[rows()][];
        for (int r = 0; r < rows(); r++) {
            BigInteger[] factors = rows.get(r).factors();
            rounded[r] = new double[factors.length];
            for (BigInteger factor : factors) {
                exponents[r] = Math.max(exponents[r], factor.bitLength() - 1);
            }
            for (int i = 0; i < factors.length; i++) {
                rounded[r][i] = Math.scalb(Binary.mantissa(factors[i]), factors[i].bitLength() - exponents[r]);
            }
        }
    }

    /** The columns of all tallies, which are built when they are first needed. */
    public Coefficients coefficients() {
        if (coefficients == null) {
            coefficients = new Coefficients(program, deadline);
        }
        return coefficients;
    }

    WelfareProgram program() {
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

    public Constraint row(int r) {
        return rows.get(r);
    }

    public boolean isInequality(int r) {
        return rows.get(r).inequality();
    }

    /** By slot, and centred. */
    public BigInteger[] objective() {
        return objective.clone();
    }

    /** A column, or a sum of columns, as it enters the rows. */
    public BigInteger[] inRows(BigInteger[] column) {
        BigInteger[] entries = new BigInteger[rows()];
        Arrays.setAll(entries, r -> rows.get(r).at(environment, column));
        return entries;
    }

    /** Each row's side, less what a rule with these summed columns puts into it. */
    public BigInteger[] slacks(BigInteger[] sums) {
        BigInteger[] slacks = inRows(sums);
        Arrays.setAll(slacks, r -> rows.get(r).side().subtract(slacks[r]));
        return slacks;
    }

    /** The row's slack under the best majority rule. */
    public BigInteger majoritySlack(int r) {
        return majoritySlacks[r];
    }

    /** log2 of what 1 in the scaled row is in the exact one. */
    public double log2Unit(int r) {
        return Binary.log2(environment.othersTotal(rows.get(r).type())) + exponents[r];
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
        return program.lessRows(Vectors.times(objective, duals.denominator()), duals.numerators());
    }

    /** Duals of the scaled rows, for an objective scaled by 2 to the exponent, cut to 60 binary places. */
    public Multipliers exactly(double[] duals, int exponent) {
        int places = 60;
        int shift = Math.max(0, places + Arrays.stream(exponents).max().orElseThrow() - exponent);
        BigInteger[] numerators = new BigInteger[rows()];
        for (int r = 0; r < numerators.length; r++) {
            numerators[r] = new BigDecimal(Math.scalb(isInequality(r) ? Math.max(0, duals[r]) : duals[r], places))
                    .toBigInteger()
                    .multiply(environment.total(rows.get(r).type()))
                    .shiftLeft(shift + exponent - places - exponents[r]);
        }
        return new Multipliers(numerators, BigInteger.ONE.shiftLeft(shift));
    }

    /** The score under these duals is over this. */
    public BigInteger scoreUnit(Multipliers duals) {
        return duals.denominator().multiply(centre.denominator()).multiply(environment.welfareUnit());
    }

    public Certificate certificate(Multipliers duals) {
        BigInteger[] numerators = Vectors.times(centre.numerators(), duals.denominator());
        Vectors.accumulate(numerators, duals.numerators(), true);
        return program.write(new Multipliers(numerators, duals.denominator().multiply(centre.denominator())));
    }

    private int slot(int r, int i) {
        return environment.slot(rows.get(r).type(), rows.get(r).first() + i);
    }
}
