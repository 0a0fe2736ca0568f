package org.anonvote.model.internal.majority;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.MeanStakes;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.tally.TallySpace;

/**
 * The welfare of reforming at each slice, in doubles with a proved error.
 *
 * <p>Each agent stands for its type's mean stake on its side, and S is the sum of those. For each slice, the table holds
 * its probability P and the <em>moment</em> {@code M = E[S; the slice]}, which is that welfare. An agent who takes side
 * v with probability {@code p_v} and then has the mean stake {@code u_v} is added by
 *
 * <pre>
 *   P'(m) = sum over v of p_v * P(m - e_v)
 *   M'(m) = sum over v of p_v * (M(m - e_v) + u_v * P(m - e_v))
 * </pre>
 *
 * <p>Every slice has an exponent of its own, because the best threshold is owed even where it is all but impossible that
 * so many abstain. Stakes are scaled to at most 1, so no term of M is above n times its term of P. The rounding error of
 * M is therefore at most n times P times the relative error of P.
 */
final class SliceMoments {
    /** The exponent of a probability of 0. Two of it can be added without overflow. */
    private static final int EMPTY = Integer.MIN_VALUE / 4;

    private static final int GRAIN = 16;

    /** An agent rounds each term fewer times than this, with the conversions of its probabilities and stakes. */
    private static final double ROUNDINGS_AN_AGENT = 16;

    private final IntegerEnvironment environment;
    private final double relativeError;

    /** The stakes have been divided by 2 to this power. */
    private final int stakeExponent;

    private final int[][] columnBits;

    /** The slices with z neutrals are in row z + 1, and the first row stays empty. */
    private SliceRow[] rows;

    /** The slices of one number of neutrals. That of s supporters is at s + 1, and the first entry stays empty. */
    private record SliceRow(double[] masses, double[] moments, int[] exponents) {
        static SliceRow empty(int length) {
            int[] exponents = new int[length];
            Arrays.fill(exponents, EMPTY);
            return new SliceRow(new double[length], new double[length], exponents);
        }
    }

    /** One side of one type: its probability, as a mantissa and an exponent, and its scaled mean stake. */
    private record SideChance(double mantissa, int exponent, double stake) {}

    SliceMoments(IntegerEnvironment environment) {
        this.environment = environment;
        int agents = environment.agents();
        relativeError = ROUNDINGS_AN_AGENT * (agents + 1) * Math.ulp(1.0);
        MeanStakes means = environment.means();
        int longestMean = IntStream.range(0, environment.types())
                .map(t -> Math.max(means.of(t, -1).bitLength(), means.of(t, 1).bitLength()))
                .max()
                .orElseThrow();
        stakeExponent = longestMean - means.unit().bitLength() + 1;
        rows = emptyRows();
        SliceRow[] spare = emptyRows();
        rows[1].masses[1] = 1;
        rows[1].exponents[1] = 0;
        int members = 0;
        // An agent of the first type comes last, so that the table before it is that type's Q.
        for (int t = environment.types() - 1; t >= 0; t--) {
            for (int agent = t == 0 ? 1 : 0; agent < environment.count(t); agent++) {
                spare = addAgent(t, ++members, spare);
            }
        }
        columnBits = bitsOfFirstType();
        addAgent(0, agents, spare);
    }

    /** Estimates the cost of the constructor. */
    static Work work(int agents) {
        double slices = TallySpace.count(agents, 3);
        return new Work(slices * agents / 3 * 8e-9, slices * 56);
    }

    /** Returns the welfare of reforming at this slice. */
    ScaledRange welfare(int supporters, int neutrals) {
        SliceRow row = rows[neutrals + 1];
        double error = relativeError * environment.agents() * row.masses[supporters + 1];
        double moment = row.moments[supporters + 1];
        return new ScaledRange(moment - error, moment + error, row.exponents[supporters + 1] + stakeExponent);
    }

    /** See {@link BestThresholds#columnBits}. */
    int[][] columnBits() {
        return columnBits;
    }

    private SliceRow[] emptyRows() {
        SliceRow[] empty = new SliceRow[environment.agents() + 2];
        Arrays.setAll(empty, row -> SliceRow.empty(environment.agents() + 3 - row));
        return empty;
    }

    /** Writes the table of so many members into {@code spare}, makes that the table, and returns the old one. */
    private SliceRow[] addAgent(int t, int members, SliceRow[] spare) {
        SliceRow[] before = rows;
        SideChance against = side(t, -1);
        SideChance neutral = side(t, 0);
        SideChance inFavour = side(t, 1);
        Chunks.forEach(0, members + 1, Math.max(GRAIN, 20_000 / members), Deadline.never(), (from, to) -> {
            for (int z = from; z < to; z++) {
                fill(spare[z + 1], members - z, before[z + 1], before[z], against, neutral, inFavour);
            }
        });
        rows = spare;
        return before;
    }

    /**
     * Applies the recurrence along one row. A term whose exponent is far below the largest becomes 0, which changes the
     * sum by far less than a rounding does.
     *
     * @param same the row with as many neutrals, before the agent
     * @param fewer the row with one neutral fewer, before the agent
     */
    private static void fill(
            SliceRow target,
            int mostSupporters,
            SliceRow same,
            SliceRow fewer,
            SideChance against,
            SideChance neutral,
            SideChance inFavour) {
        for (int i = 1; i <= mostSupporters + 1; i++) {
            int ifAgainst = same.exponents[i] + against.exponent;
            int ifNeutral = fewer.exponents[i] + neutral.exponent;
            int ifInFavour = same.exponents[i - 1] + inFavour.exponent;
            int exponent = Math.max(ifAgainst, Math.max(ifNeutral, ifInFavour));
            double a = against.mantissa * Binary.powerOfTwo(ifAgainst - exponent);
            double b = neutral.mantissa * Binary.powerOfTwo(ifNeutral - exponent);
            double c = inFavour.mantissa * Binary.powerOfTwo(ifInFavour - exponent);
            double mass = a * same.masses[i] + b * fewer.masses[i] + c * same.masses[i - 1];
            double moment = a * (same.moments[i] + against.stake * same.masses[i])
                    + b * fewer.moments[i]
                    + c * (same.moments[i - 1] + inFavour.stake * same.masses[i - 1]);
            int shift = Math.getExponent(mass);
            double scale = Binary.powerOfTwo(-shift);
            target.masses[i] = mass * scale;
            target.moments[i] = moment * scale;
            target.exponents[i] = mass == 0 ? EMPTY : exponent + shift;
        }
    }

    private SideChance side(int t, int sign) {
        BigInteger weight = environment.sideWeight(t, sign);
        BigInteger total = environment.total(t);
        BigInteger mean = environment.means().of(t, sign);
        BigInteger unit = environment.means().unit();
        return new SideChance(
                Binary.mantissa(weight) / Binary.mantissa(total),
                weight.signum() == 0 ? EMPTY : weight.bitLength() - total.bitLength(),
                Math.scalb(
                        Binary.mantissa(mean) / Binary.mantissa(unit),
                        mean.bitLength() - unit.bitLength() - stakeExponent));
    }

    /** Reads the bits off the table of all agents but one of the first type. */
    private int[][] bitsOfFirstType() {
        int agents = environment.agents();
        BigInteger denominator = environment.othersTotal(0);
        double factor = Binary.mantissa(denominator) * (1 + relativeError);
        IntBinaryOperator bitsAt = (row, i) -> rows[row].masses[i] == 0
                ? 0
                : Math.getExponent(rows[row].masses[i] * factor) + 1 + rows[row].exponents[i] + denominator.bitLength();
        int[][] bits = new int[agents + 1][];
        for (int z = 0; z <= agents; z++) {
            bits[z] = new int[agents - z + 1];
            for (int s = 0; s <= agents - z; s++) {
                bits[z][s] = Math.max(
                        bitsAt.applyAsInt(z, s + 1),
                        Math.max(bitsAt.applyAsInt(z + 1, s), bitsAt.applyAsInt(z + 1, s + 1)));
            }
        }
        return bits;
    }
}
