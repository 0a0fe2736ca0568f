package org.anonvote.solver.internal.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.Vectors;

/**
 * A basis and its inverse, as an integer matrix over a positive determinant. A pivot divides exactly by the old
 * determinant (Edmonds), so the numbers stay as short as minors, with no gcd.
 */
public final class Basis {
    /** Below this many bits, a row of the inverse is too little work for a thread. */
    private static final int PARALLEL_BITS = 1500;

    private final int firstSlack;
    private final IntFunction<BigInteger[]> columns;
    private final Deadline deadline;
    private final int[] members;
    private final BigInteger[][] inverse;
    private BigInteger determinant = BigInteger.ONE;

    /**
     * The basis of all slacks.
     *
     * @param firstSlack row r's slack is the variable with this number plus r
     * @param columns those of the variables below that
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

    public BigInteger[] column(int variable) {
        if (variable < firstSlack) {
            return columns.apply(variable);
        }
        BigInteger[] unit = Vectors.zeros(members.length);
        unit[variable - firstSlack] = BigInteger.ONE;
        return unit;
    }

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

    public BigInteger determinant() {
        return determinant;
    }

    /** A row of the inverse, times the determinant. */
    BigInteger[] inverseRow(int position) {
        return inverse[position];
    }

    /** The basis's inverse times {@code column}, times the determinant. */
    public BigInteger[] solve(BigInteger[] column) {
        BigInteger[] solution = new BigInteger[members.length];
        Arrays.setAll(solution, i -> Vectors.dot(inverse[i], column));
        return solution;
    }

    /** The duals for these costs, times the determinant. */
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

    /** Puts a tally in the place of a tight row's slack, unless it depends on the members that would stay. */
    void offer(int tally, boolean[] tightRows) {
        if (IntStream.range(0, members.length).noneMatch(i -> tightRows[i] && members[i] >= firstSlack)) {
            return;
        }
        BigInteger[] solved = solve(column(tally));
        int best = -1;
        for (int i = 0; i < members.length; i++) {
            boolean open = tightRows[i] && members[i] >= firstSlack && solved[i].signum() != 0;
            best = open && (best < 0 || solved[i].bitLength() > solved[best].bitLength()) ? i : best;
        }
        if (best >= 0) {
            pivot(best, tally, solved);
        }
    }

    void replace(int position, int variable) {
        pivot(position, variable, solve(column(variable)));
    }

    /** @param solved the variable's column, as {@link #solve} gives it */
    public void pivot(int position, int variable, BigInteger[] solved) {
        BigInteger next = solved[position].abs();
        BigInteger[] pivotRow = Vectors.times(inverse[position], BigInteger.valueOf(solved[position].signum()));
        ExactDivisor divisor = new ExactDivisor(determinant);
        Chunks.forEach(
                0, members.length, next.bitLength() < PARALLEL_BITS ? members.length : 1, deadline, (from, to) -> {
                    for (int i = from; i < to; i++) {
                        for (int r = 0; i != position && r < members.length; r++) {
                            inverse[i][r] = divisor.divide(
                                    inverse[i][r].multiply(next).subtract(solved[i].multiply(pivotRow[r])));
                        }
                    }
                });
        inverse[position] = pivotRow;
        members[position] = variable;
        determinant = next;
    }
}
