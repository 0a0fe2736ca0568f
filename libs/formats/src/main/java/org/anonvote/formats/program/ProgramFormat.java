package org.anonvote.formats.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.anonvote.formats.text.Lines;
import org.anonvote.formats.text.Words;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.model.Question;
import org.anonvote.model.proof.LinearProgram;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The languages in which a program is written. All but {@link #DECIMAL} keep every coefficient exact. */
public enum ProgramFormat {
    /** The LP file format with fractions for numbers, as QSopt_ex reads it. */
    LP,

    /** SMT-LIB 2 with the command {@code maximize}, as Z3 reads it. */
    SMT2,

    /** The LP file format with scaled and rounded decimals, as GLPK and CBC read it. */
    DECIMAL;

    private static final List<String> FRACTIONS_WARNING = List.of(
            "WARNING: the numbers are exact fractions, for QSopt_ex. GLPK refuses them, and CBC silently misreads them",
            "and reports a wrong optimum. For these and other floating-point solvers, export the format \"decimal\".");

    /** Its name in an option. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** How its files' names end. CBC reads a file as an LP only if that is {@code .lp}. */
    public String extension() {
        return this == DECIMAL ? "decimal.lp" : key();
    }

    public Lines of(LinearProgram program) {
        List<String> legend = legend(program);
        return switch (this) {
            case LP ->
                lines -> {
                    FRACTIONS_WARNING.forEach(line -> lines.accept("\\ " + line));
                    legend.forEach(line -> lines.accept("\\ " + line));
                    LpSyntax.write(program, lines);
                };
            case SMT2 ->
                lines -> {
                    legend.forEach(line -> lines.accept("; " + line));
                    SmtSyntax.write(program, lines);
                };
            case DECIMAL -> lines -> DecimalLpSyntax.write(program, legend, lines);
        };
    }

    /** What the names stand for. */
    private List<String> legend(LinearProgram program) {
        Environment environment = program.environment();
        boolean exact = this != DECIMAL;
        List<String> lines = new ArrayList<>();
        lines.add("The anonymized welfare LP" + named(environment.name()) + "."
                + (exact ? " Its maximum is the cardinal welfare." : ""));
        for (int v = 0; v < environment.values().size(); v++) {
            // An exact value can have thousands of digits, and CBC cannot take a line that long even in a comment.
            BigFraction value = environment.values().get(v);
            lines.add("v" + (v + 1) + " is the value " + (exact ? Fractions.text(value) : Fractions.brief(value)));
        }
        for (int t = 0; t < environment.types().size(); t++) {
            AgentType type = environment.types().get(t);
            lines.add("t" + (t + 1) + " is the type" + named(type.name()) + " with count " + type.count());
        }
        for (int s = 0; s < environment.questions().size(); s++) {
            Question question = environment.questions().get(s);
            lines.add("q" + (s + 1) + " is the question" + named(question.name()) + " with weight "
                    + Fractions.brief(question.weight()));
        }
        lines.add("f_a_b_... is the probability of reform when a agents report v1, b report v2, and so on");
        lines.addAll(program.legend());
        return lines;
    }

    private static String named(@Nullable String name) {
        return name == null ? "" : " " + Words.quoted(name);
    }
}
