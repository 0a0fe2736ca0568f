package org.anonvote.formats.program;

import java.math.BigInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.anonvote.model.proof.LinearProgram;
import org.anonvote.model.proof.LinearProgram.Summand;
import org.apache.commons.numbers.fraction.BigFraction;

/** An SMT-LIB script that prints the maximum. */
final class SmtSyntax {
    private SmtSyntax() {}

    static void write(LinearProgram program, Consumer<String> lines) {
        lines.accept("(set-logic QF_LRA)");
        program.variables().forEach(f -> {
            lines.accept("(declare-const " + f.name() + " Real)");
            lines.accept("(assert (<= " + f.lower() + " " + f.name() + " " + f.upper() + "))");
        });
        lines.accept("(declare-const welfare Real)");
        lines.accept("(assert (= welfare (+ 0");
        terms(program.welfare(), lines);
        lines.accept(")))");
        program.forEachRow(row -> {
            lines.accept("(assert (! (" + (row.inequality() ? "<=" : "=") + " (+ 0");
            terms(row.sum(), lines);
            lines.accept(") " + number(row.side()) + ") :named " + row.label() + "))");
        });
        lines.accept("(maximize welfare)");
        lines.accept("(check-sat)");
        lines.accept("(get-objectives)");
    }

    private static void terms(Stream<Summand> sum, Consumer<String> lines) {
        sum.forEach(term -> lines.accept("  (* " + number(term.coefficient()) + " " + term.variable() + ")"));
    }

    /** SMT-LIB has no negative numerals. */
    private static String number(BigFraction x) {
        BigInteger numerator = x.getNumerator().abs();
        BigInteger denominator = x.getDenominator().abs();
        String size =
                denominator.equals(BigInteger.ONE) ? numerator.toString() : "(/ " + numerator + " " + denominator + ")";
        return x.signum() < 0 ? "(- " + size + ")" : size;
    }
}
