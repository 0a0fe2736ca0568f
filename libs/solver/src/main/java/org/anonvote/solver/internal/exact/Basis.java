package org.anonvote.solver.internal.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.Vectors;

/**
 * A simplex basis with its exact inverse, for both {@link ExactFinish} and the simplex method over monotone rules. It
 * has one position for each row, and the variable in a position is called its member.
 *
 * <p>The inverse is an integer matrix over the absolute value of the basis's determinant. A pivot divides exactly by
 * the old determinant (Edmonds's integer pivoting), so every number stays a minor of the LP's matrix, and no gcd is
 * needed.
 */
public final class Basis {
    /** While the determinant has fewer bits than this, a row of the inverse is too little work for a thread. */
    private static final int PARALLEL_BITS = 1500;

    private final int firstSlack;
    private final IntFunction<BigInteger[]> columns;
    private final Deadline deadline;
    private final int[] members;
    private final BigInteger[][] inverse;
    private BigInteger determinant = BigInteger.ONE;

    /**
     * Makes the basis of all slacks, in which row r's slack has position r.
     *
     * @param firstSlack the number of the first row's slack; row r's has this number plus r
     * @param columns gives the entries by row of each variable whose number is below {@code firstSlack}
     */
    public Basis(int rows, int firstSlack, IntFunction<BigInteger[]> columns, Deadline deadline) {
        this.firstSlack = firstSlack;
        this.columns = columns;
        this.deadline = deadline;
        members = new int[rows];
        inverse = new BigInteger[rows][];
        Arrays.setAll(members, r -> firstSlack + r);
        Arrays.setAll(inverse, r -> column(members[r]));
    }

    /** Returns a variable's entries in the LP's rows. */
    public BigInteger[] column(int variable) {
        if (variable < firstSlack) {
            return columns.apply(variable);
        }
        BigInteger[] unit = Vectors.zeros(members.length);
        unit[variable - firstSlack] = BigInteger.ONE;
        return unit;
    }

    /** Returns the variable that is basic in this position. */
    public int member(int position) {
        return members[position];
    }

    boolean contains(int variable) {
        for (int member : members) {
            if (member == variable) {
                return true;
            }
        }
        return false;
    }

    /** Returns the absolute value of the determinant, which is the denominator of all that the basis computes. */
    public BigInteger determinant() {
        return determinant;
    }

    /** Returns a row of the inverse, times the determinant. The caller must not change it. */
    BigInteger[] inverseRow(int position) {
        return inverse[position];
    }

    /**
     * Returns the x with {@code B x = column}, by position and times the determinant, where B is the basis's matrix.
     */
    public BigInteger[] solve(BigInteger[] column) {
        BigInteger[] solution = new BigInteger[members.length];
        Arrays.setAll(solution, i -> Vectors.dot(inverse[i], column));
        return solution;
    }

    /**
     * Returns the duals under which every member has a reduced cost of 0, by row and times the determinant.
     *
     * @param cost gives a variable's factor in the objective
     */
    public BigInteger[] duals(IntFunction<BigInteger> cost) {
        BigInteger[] duals = Vectors.zeros(members.length);
        for (int i = 0; i < members.length; i++) {
            BigInteger factor = cost.apply(members[i]);
            if (factor.signum() != 0) {
                Vectors.accumulate(duals, Vectors.times(inverse[i], factor), true);
            }
        }
        return duals;
    }

    /**
     * Pivots a tally in for the slack of a tight row, as SCIP's basis is loaded. Of those slacks it takes the one with
     * the longest pivot element. It does nothing if none is left, or if the tally's column depends on the members that
     * would stay.
     */
    void offer(int tally, boolean[] tightRows) {
        if (IntStream.range(0, members.length).noneMatch(i -> tightRows[i] && members[i] >= firstSlack)) {
            return;
        }
        BigInteger[] solved = solve(column(tally));
        int best = -1;
        for (int i = 0; i < members.length; i++) {
            boolean replaceable = tightRows[i] && members[i] >= firstSlack && solved[i].signum() != 0;
            if (replaceable && (best < 0 || solved[i].bitLength() > solved[best].bitLength())) {
                best = i;
            }
        }
        if (best >= 0) {
            pivot(best, tally, solved);
        }
    }

    void replace(int position, int variable) {
        pivot(position, variable, solve(column(variable)));
    }

    /**
     * Makes a variable the member in this position. With d for the old determinant and p for the position, the new
     * determinant is {@code |solved[p]|}, row p of the inverse takes on the sign of {@code solved[p]}, and each other
     * row i becomes {@code (row_i * |solved[p]| - solved[i] * row_p) / d} with that signed row p.
     *
     * @param solved what {@link #solve} gives for the variable's column; it must not be 0 in this position
     */
    public void pivot(int position, int variable, BigInteger[] solved) {
        BigInteger newDeterminant = solved[position].abs();
        BigInteger[] pivotRow = Vectors.times(inverse[position], BigInteger.valueOf(solved[position].signum()));
        ExactDivisor divisor = new ExactDivisor(determinant);
        int rowsPerThread = newDeterminant.bitLength() < PARALLEL_BITS ? members.length : 1;
        Chunks.forEach(0, members.length, rowsPerThread, deadline, (from, to) -> {
            for (int i = from; i < to; i++) {
                if (i == position) {
                    continue;
                }
                for (int r = 0; r < members.length; r++) {
                    BigInteger multiple =
                            inverse[i][r].multiply(newDeterminant).subtract(solved[i].multiply(pivotRow[r]));
                    inverse[i][r] = divisor.divide(multiple);
                }
            }
        });
        inverse[position] = pivotRow;
        members[position] = variable;
        determinant = newDeterminant;
    }
}
