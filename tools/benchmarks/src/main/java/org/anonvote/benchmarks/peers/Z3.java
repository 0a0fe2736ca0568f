package org.anonvote.benchmarks.peers;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Global;
import com.microsoft.z3.Optimize;
import com.microsoft.z3.RatNum;
import com.microsoft.z3.RealExpr;
import com.microsoft.z3.RealSort;
import com.microsoft.z3.Status;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.anonvote.model.Environment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.Constraint;
import org.apache.commons.numbers.fraction.BigFraction;

/** Z3's optimizer, which is exact, on the LP's integer coefficients. */
public final class Z3 {
    private static final String MOST_MEGABYTES = "6000";

    private Z3() {}

    /** Only the check is timed. */
    public static PeerAnswer solve(Environment environment) {
        Coefficients lp = Levels.wholeLp(environment);
        Global.setParameter("memory_max_size", MOST_MEGABYTES);
        try (Context z3 = new Context()) {
            Optimize optimizer = z3.mkOptimize();
            Optimize.Handle<RealSort> welfare = optimizer.MkMaximize(load(lp, z3, optimizer));
            long solving = System.nanoTime();
            Status status = optimizer.Check(new BoolExpr[0]);
            long solve = System.nanoTime() - solving;
            if (status != Status.SATISFIABLE) {
                return new PeerAnswer(Double.NaN, solve, 0);
            }
            BigFraction scaled = BigFraction.parse(welfare.getValue().toString());
            return new PeerAnswer(scaled.divide(lp.environment().welfareUnit()).doubleValue(), solve, 0);
        }
    }

    private static ArithExpr<RealSort> load(Coefficients lp, Context z3, Optimize optimizer) {
        BigInteger[][] columns = lp.exact().all();
        RealExpr[] reform = new RealExpr[columns.length];
        RatNum zero = z3.mkReal(0);
        for (int m = 0; m < reform.length; m++) {
            reform[m] = z3.mkRealConst("f" + m);
            optimizer.Add(new BoolExpr[] {z3.mkGe(reform[m], zero), z3.mkLe(reform[m], z3.mkReal(1))});
        }
        for (Constraint row : lp.program().rows()) {
            ArithExpr<RealSort> sum = sum(z3, reform, m -> row.at(columns[m]));
            RatNum side = z3.mkReal(row.side().toString());
            optimizer.Add(new BoolExpr[] {row.inequality() ? z3.mkLe(sum, side) : z3.mkEq(sum, side)});
        }
        BigInteger[] objective = lp.environment().objective();
        return sum(z3, reform, m -> Vectors.dot(objective, columns[m]));
    }

    private static ArithExpr<RealSort> sum(Context z3, RealExpr[] variables, IntFunction<BigInteger> coefficient) {
        RealExpr[] terms = new RealExpr[variables.length];
        Arrays.setAll(terms, m -> (RealExpr)
                z3.mkMul(new RealExpr[] {z3.mkReal(coefficient.apply(m).toString()), variables[m]}));
        return z3.mkAdd(terms);
    }
}
