package org.anonvote.formats.program;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.anonvote.formats.program.RoundedSum.RoundedTerm;
import org.anonvote.model.proof.LinearProgram;
import org.anonvote.model.proof.LinearProgram.Condition;

/** An LP file in scaled and rounded decimals, for GLPK and CBC. It has one term a line, as they limit a line's length. */
final class DecimalLpSyntax {
    /** CBC takes names of up to 100 characters, and GLPK of up to 255. Tallies of many values have longer ones. */
    private static final int LONGEST_NAME = 100;

    private final LinearProgram program;
    private final Consumer<String> lines;
    private final RoundedSum objective;
    private final Map<String, String> shortNames = new HashMap<>();
    private int rows;

    private DecimalLpSyntax(LinearProgram program, Consumer<String> lines) {
        this.program = program;
        this.lines = lines;
        objective = RoundedSum.ofObjective(program.welfare());
        List<RoundedTerm> everyVariable = objective.terms();
        for (int m = 0; m < everyVariable.size(); m++) {
            String name = everyVariable.get(m).variable();
            if (name.length() > LONGEST_NAME) {
                shortNames.put(name, "tally" + (m + 1));
            }
        }
    }

    /** @param legend comments that go below those on the rounding */
    static void write(LinearProgram program, List<String> legend, Consumer<String> lines) {
        DecimalLpSyntax file = new DecimalLpSyntax(program, lines);
        file.header(legend);
        file.body();
    }

    private void header(List<String> legend) {
        comment("NOT EXACT. This form is for floating-point solvers such as GLPK and CBC, and proves nothing.");
        comment(
                objective.power() == 0
                        ? "The optimum is the cardinal welfare, up to rounding and the solver's tolerances."
                        : "The objective is scaled. Cardinal welfare = optimum * 1e" + -objective.power()
                                + ", up to rounding and the solver's tolerances.");
        comment("Each row is scaled by a power of ten. Numbers have " + RoundedSum.DIGITS.getPrecision()
                + " digits, and those below " + text(RoundedSum.NEGLIGIBLE) + " are taken for 0.");
        legend.forEach(this::comment);
        comment("Where a name would pass " + LONGEST_NAME
                + " characters, tallyN is the Nth variable of the exact form, and rowN its Nth row");
    }

    private void body() {
        lines.accept("Maximize");
        lines.accept(" " + objectiveName() + ":");
        // Terms that are 0 stay in the objective, as CBC knows only the variables that are in some sum.
        objective.terms().forEach(term -> term(objective.scaled(term.coefficient()), term.variable()));
        lines.accept("Subject To");
        program.forEachRow(this::row);
        lines.accept("Bounds");
        program.variables().forEach(f -> lines.accept(" " + f.lower() + " <= " + name(f.name()) + " <= " + f.upper()));
        lines.accept("End");
    }

    /** GLPK prints this name beside the optimum, where it keeps a scaled figure from being taken for the welfare. */
    private String objectiveName() {
        int power = objective.power();
        return power == 0 ? "welfare" : "welfare_" + (power > 0 ? "times" : "over") + "_1e" + Math.abs(power);
    }

    private void row(Condition row) {
        rows++;
        lines.accept(" " + (row.label().length() > LONGEST_NAME ? "row" + rows : row.label()) + ":");
        RoundedSum sum = RoundedSum.ofRow(row.sum());
        if (sum.terms().isEmpty()) {
            term(BigDecimal.ZERO, objective.terms().get(0).variable());
        }
        for (RoundedTerm term : sum.terms()) {
            BigDecimal coefficient = sum.scaled(term.coefficient());
            if (coefficient.signum() != 0) {
                term(coefficient, term.variable());
            }
        }
        lines.accept((row.inequality() ? "  <= " : "  = ") + text(sum.scaled(row.side())));
    }

    private void term(BigDecimal coefficient, String variable) {
        lines.accept((coefficient.signum() < 0 ? "  - " : "  + ") + text(coefficient.abs()) + " " + name(variable));
    }

    private void comment(String sentence) {
        lines.accept("\\ " + sentence);
    }

    private String name(String variable) {
        return shortNames.getOrDefault(variable, variable);
    }

    private static String text(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        return bare.scale() < 0 ? bare.toPlainString() : bare.toString().replace('E', 'e');
    }
}
