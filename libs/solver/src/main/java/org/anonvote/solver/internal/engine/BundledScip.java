package org.anonvote.solver.internal.engine;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The default engine: the SCIP library from the OR-Tools jar, called through JNA. It uses only SCIP's LP interface
 * ({@code lpi.h}), which gives duals and a basis, and costs far less to set up than a whole SCIP.
 *
 * <p>Each LP gets a fresh instance. Reusing one saves a third of a small job, but even with its seed reset, its choice
 * among equal vertices then depends on the LP before, and a job that is run again must give the same result.
 */
public final class BundledScip implements LpEngine {
    // These numbers are the values of SCIP's C enums SCIP_RETCODE, SCIP_OBJSEN, SCIP_BASESTAT and SCIP_LPPARAM.
    private static final int OKAY = 1;
    private static final int MAXIMIZE = -1;
    private static final int BASIC = 1;
    private static final int PARAMETER_SCALING = 2;
    private static final int PARAMETER_PRESOLVING = 3;
    private static final int PARAMETER_FEASIBILITY = 6;
    private static final int PARAMETER_DUAL_FEASIBILITY = 7;
    private static final int PARAMETER_ITERATION_LIMIT = 10;
    private static final int PARAMETER_TIMING = 16;
    private static final double INFINITY = 1e100;

    /** The empty C string. */
    private static final byte[] NO_NAME = {0};

    /** The loaded library, which is held so that it is bound only once, and is never unloaded. */
    private static @Nullable NativeLibrary library;

    private BundledScip() {}

    /** Returns the engine. The first call copies the native library out of its jar if need be, and loads it. */
    public static synchronized LpEngine load() throws IOException {
        if (library == null) {
            NativeLibrary loaded =
                    NativeLibrary.getInstance(ScipLibrary.extract().toString());
            Native.register(BundledScip.class, loaded);
            library = loaded;
        }
        return new BundledScip();
    }

    @Override
    public String name() {
        return "bundled";
    }

    @Override
    public Optional<Optimum> solve(SmallLp lp) {
        long[] handle = new long[1];
        if (SCIPlpiCreate(handle, null, NO_NAME, MAXIMIZE) != OKAY) {
            return Optional.empty();
        }
        try {
            long lpi = handle[0];
            boolean solved =
                    configure(lpi, lp) && load(lpi, lp) && SCIPlpiSolveDual(lpi) == OKAY && SCIPlpiIsOptimal(lpi) != 0;
            return solved ? answer(lpi, lp) : Optional.empty();
        } finally {
            SCIPlpiFree(handle);
        }
    }

    private static boolean configure(long lpi, SmallLp lp) {
        // SCIP's own scaling takes a quarter of its time on a small LP, so it is turned off where it is not needed.
        return (!lp.isScaled() || SCIPlpiSetIntpar(lpi, PARAMETER_SCALING, 0) == OKAY)
                && SCIPlpiSetIntpar(lpi, PARAMETER_PRESOLVING, 0) == OKAY
                && SCIPlpiSetIntpar(lpi, PARAMETER_TIMING, 0) == OKAY
                && SCIPlpiSetIntpar(lpi, PARAMETER_ITERATION_LIMIT, MOST_ITERATIONS) == OKAY
                && SCIPlpiSetRealpar(lpi, PARAMETER_FEASIBILITY, TOLERANCE) == OKAY
                && SCIPlpiSetRealpar(lpi, PARAMETER_DUAL_FEASIBILITY, TOLERANCE) == OKAY;
    }

    /**
     * Gives SCIP the LP, as sparse columns and with a lower and an upper side for each row. It returns false on
     * failure.
     */
    private static boolean load(long lpi, SmallLp lp) {
        int[] starts = new int[lp.width()];
        int[] rows = new int[lp.width() * lp.height()];
        double[] entries = new double[rows.length];
        int count = 0;
        for (int j = 0; j < lp.width(); j++) {
            starts[j] = count;
            for (int r = 0; r < lp.height(); r++) {
                if (lp.columns()[j][r] != 0) {
                    rows[count] = r;
                    entries[count++] = lp.columns()[j][r];
                }
            }
        }
        double[] lowerSides = new double[lp.height()];
        Arrays.setAll(lowerSides, r -> lp.inequality()[r] ? -INFINITY : lp.sides()[r]);
        return SCIPlpiLoadColLP(
                        lpi,
                        MAXIMIZE,
                        lp.width(),
                        lp.objective(),
                        new double[lp.width()],
                        lp.upper(),
                        null,
                        lp.height(),
                        lowerSides,
                        lp.sides(),
                        null,
                        count,
                        starts,
                        rows,
                        entries)
                == OKAY;
    }

    private static Optional<Optimum> answer(long lpi, SmallLp lp) {
        double[] primal = new double[lp.width()];
        double[] duals = new double[lp.height()];
        int[] columnStatus = new int[lp.width()];
        int[] rowStatus = new int[lp.height()];
        if (SCIPlpiGetSol(lpi, null, primal, duals, null, null) != OKAY
                || SCIPlpiGetBase(lpi, columnStatus, rowStatus) != OKAY) {
            return Optional.empty();
        }
        boolean[] tight = new boolean[lp.height()];
        for (int r = 0; r < tight.length; r++) {
            tight[r] = rowStatus[r] != BASIC;
        }
        return Optional.of(new Optimum(
                primal,
                duals,
                IntStream.range(0, lp.width())
                        .filter(j -> columnStatus[j] == BASIC)
                        .toArray(),
                tight));
    }

    // Every supported platform has 64-bit pointers, so an instance is held as a long.
    private static native int SCIPlpiCreate(long[] lpi, @Nullable Pointer messages, byte[] name, int sense);

    private static native int SCIPlpiFree(long[] lpi);

    private static native int SCIPlpiSetIntpar(long lpi, int parameter, int value);

    private static native int SCIPlpiSetRealpar(long lpi, int parameter, double value);

    private static native int SCIPlpiLoadColLP(
            long lpi,
            int sense,
            int width,
            double[] objective,
            double[] lower,
            double[] upper,
            @Nullable Pointer columnNames,
            int height,
            double[] least,
            double[] most,
            @Nullable Pointer rowNames,
            int count,
            int[] starts,
            int[] rows,
            double[] entries);

    private static native int SCIPlpiSolveDual(long lpi);

    private static native int SCIPlpiIsOptimal(long lpi);

    private static native int SCIPlpiGetSol(
            long lpi,
            @Nullable Pointer value,
            double[] primal,
            double[] duals,
            @Nullable Pointer activities,
            @Nullable Pointer reducedCosts);

    private static native int SCIPlpiGetBase(long lpi, int[] columnStatus, int[] rowStatus);
}
