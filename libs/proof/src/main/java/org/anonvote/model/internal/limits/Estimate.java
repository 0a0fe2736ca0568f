package org.anonvote.model.internal.limits;

import java.util.Locale;
import java.util.Set;
import org.anonvote.model.Restriction;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.majority.MajorityRules;
import org.anonvote.model.internal.program.ProgramPart;
import org.anonvote.model.internal.program.ProgramParts;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.TallySpace;

/**
 * Foresees the time and memory of solving an LP over all its tallies, and refuses one that is past a limit. The numbers
 * in the formulas are seconds or bytes for one step, and are good only to a small factor.
 */
public final class Estimate {
    public static final double MOST_TALLIES = 25e6;
    private static final double MOST_ROWS = 200;
    static final double MOST_THRESHOLD_DIGITS = 5e6;
    static final double MOST_CERTIFICATE_DIGITS = 1e5;
    public static final double MOST_SECONDS = 1200;
    private static final double MOST_SECONDS_FOR_A_BASIS = 200;
    static final double MOST_BYTES = 3e9;
    static final double DIGITS_A_BIT = Math.log10(2);

    private Estimate() {}

    /** Refuses an LP with too many columns or rows, which needs none of the environment's numbers. */
    public static void requireShape(int agents, int values, int types, Set<Restriction> restrictions) {
        double mostTallies = MOST_TALLIES;
        String cause = "";
        for (Restriction restriction : restrictions) {
            double limit = ProgramParts.of(restriction).mostTallies();
            if (limit < mostTallies) {
                mostTallies = limit;
                cause = " under \"" + restriction.key() + "\"";
            }
        }
        if (TallySpace.count(agents, values) > mostTallies) {
            // The most agents that fit are found bit by bit, from the highest.
            int most = 1;
            for (int step = 1 << 30; step > 0; step /= 2) {
                most += TallySpace.count((long) most + step, values) <= mostTallies ? step : 0;
            }
            require(
                    TallySpace.count(agents, values),
                    mostTallies,
                    "tallies for " + agents + " agents and " + values + " values" + cause,
                    most < 2 || values == 2
                            ? "Lower the number of " + (most < 2 ? "values." : "agents.")
                            : "Lower the number of agents to " + most + " or fewer, or the number of values.");
        }
        require(
                types * (values - 1.0),
                MOST_ROWS,
                "incentive constraints for " + types + " types and " + values + " values",
                "Lower the number of types or of values.");
    }

    /** The work of solving the LP over all tallies. Its memory leaves out that of the majority rules, which is held too. */
    static Work of(IntegerEnvironment environment) {
        double tallies = TallySpace.count(environment.agents(), environment.values());
        double bits = environment.outcomeBits();
        double stakeBits = stakeBits(environment);
        // A basis has a column for each row that binds; the inequalities seldom do. An agenda's rows are stated a few
        // at a time, for as long as affordsBasis says so, and this is the least that it must afford.
        double rank = Math.min(tallies, Math.max(1, environment.bodyTypes() * (environment.values() - 2.0)));
        double basisBits = basisBits(environment, rank);
        if (!environment.hasSeveralQuestions()) {
            require(
                    environment.agents() * (bits + stakeBits) * DIGITS_A_BIT,
                    MOST_THRESHOLD_DIGITS,
                    "digits for the exact welfare of all thresholds",
                    "Lower the number of agents, or give probabilities with fewer digits.");
        }
        require(
                basisBits * DIGITS_A_BIT,
                MOST_CERTIFICATE_DIGITS,
                "digits for each number of the proof",
                "Lower the number of agents, values or types, or give probabilities with fewer digits and smaller exponents.");
        Work walk = ExactColumns.workOfWalk(environment);
        double slots = environment.slots();
        double pricing = tallies * (slots * 60e-9 + environment.agents() * 1e-9);
        double slotsOfBasis = environment.bodyTypes() * (double) environment.values();
        double pivots = pivotSeconds(rank, slotsOfBasis, basisBits);
        double gcds = 2 * slotsOfBasis * Work.gcd(basisBits) + environment.agents() * Work.gcd(bits);
        double seconds = 2e-4 + walk.seconds() + pricing + pivots + gcds;

        double kept = ExactColumns.bytesKept(environment, tallies);
        double lp = tallies * (16.0 * environment.types() + 24)
                + walk.bytes()
                + kept
                + 2 * slotsOfBasis * rank * (64 + basisBits / 8);
        ProgramPart.LpSize size = new ProgramPart.LpSize(environment, tallies, basisBits, pivots);
        for (Restriction restriction : environment.environment().restrictions()) {
            Work added = ProgramParts.of(restriction).addedWork(size);
            seconds += added.seconds();
            lp += added.bytes();
        }

        double bytes = 1e6 + MajorityRules.work(environment).bytes() + lp;
        require(bytes / 1e6, MOST_BYTES / 1e6, "MB of memory", "Lower the number of agents, values or types.");
        require(
                seconds,
                MOST_SECONDS,
                "seconds of work",
                "Lower the number of " + (pivots > seconds / 2 ? "types or values." : "agents, values or types."));
        return new Work(seconds, lp);
    }

    /** Whether an exact basis of an agenda's LP may have so many rows, of which nearly all will bind. */
    public static boolean affordsBasis(IntegerEnvironment environment, int rows) {
        double rank = Math.min(rows, TallySpace.count(environment.agents(), environment.values()));
        double proofBits = basisBits(environment, rank);
        double pivots = pivotSeconds(rank, rows, rank * environment.columnBits());
        return proofBits * DIGITS_A_BIT <= MOST_CERTIFICATE_DIGITS
                && pivots + 4.0 * rows * Work.gcd(proofBits) <= MOST_SECONDS_FOR_A_BASIS;
    }

    /** The length of a number in a proof: a minor of the rows, with the objective as one of them. */
    private static double basisBits(IntegerEnvironment environment, double rank) {
        return (rank - 1) * environment.columnBits() + environment.outcomeBits() + stakeBits(environment);
    }

    private static double pivotSeconds(double rank, double rows, double bits) {
        return rank * rank * rows * (100e-9 + bits * bits * 0.5e-12);
    }

    /** The length of the longest stake, or of their common denominator. */
    static double stakeBits(IntegerEnvironment environment) {
        double bits = environment.stakeUnit().bitLength();
        for (int t = 0; t < environment.types(); t++) {
            bits = Math.max(
                    bits,
                    Math.max(
                            environment.stake(t, 0).bitLength(),
                            environment.stake(t, environment.values() - 1).bitLength()));
        }
        return bits;
    }

    /** Refuses the problem if it needs more than {@code most} of {@code what}, or an amount that is not a number. */
    public static void require(double amount, double most, String what, String fix) {
        if (!(amount <= most)) {
            String needed = amount < 1e15 ? String.format(Locale.ROOT, "%,.0f", amount) : "over 10^15";
            throw new TooLargeException(
                    "",
                    String.format(
                            Locale.ROOT,
                            "the problem is too large: it needs %s %s, and the limit is %,.0f",
                            needed,
                            what,
                            most),
                    fix);
        }
    }
}
