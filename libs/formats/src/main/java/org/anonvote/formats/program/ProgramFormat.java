package org.anonvote.formats.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.anonvote.formats.text.Lines;
import org.anonvote.formats.text.Words;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.model.Restriction;
import org.anonvote.model.proof.LinearProgram;
import org.jspecify.annotations.Nullable;

/** The languages in which a program is written. Both keep every coefficient exact. */
public enum ProgramFormat {
    /** The LP file format with fractions for numbers, as QSopt_ex reads it. */
    LP,

    /** SMT-LIB 2 with the command {@code maximize}, as Z3 reads it. */
    SMT2;

    /** Its name in an option, which is also its files' extension. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Lines of(LinearProgram program) {
        return lines -> {
            legend(program.environment()).forEach(line -> lines.accept((this == LP ? "\\ " : "; ") + line));
            if (this == LP) {
                LpSyntax.write(program, lines);
            } else {
                SmtSyntax.write(program, lines);
            }
        };
    }

    /** What the names stand for. */
    private static List<String> legend(Environment environment) {
        List<String> lines = new ArrayList<>();
        lines.add("The anonymized welfare LP" + named(environment.name()) + ". Its maximum is the cardinal welfare.");
        for (int v = 0; v < environment.values().size(); v++) {
            lines.add("v" + (v + 1) + " is the value "
                    + Fractions.text(environment.values().get(v)));
        }
        for (int t = 0; t < environment.types().size(); t++) {
            AgentType type = environment.types().get(t);
            lines.add("t" + (t + 1) + " is the type" + named(type.name()) + " with count " + type.count());
        }
        lines.add("f_a_b_... is the probability of reform when a agents report v1, b report v2, and so on");
        lines.add("truth_tT_vV is type T's interim probability after reporting vV, less that after the next value");
        for (Restriction restriction : environment.restrictions()) {
            lines.add(
                    switch (restriction) {
                        case RESPECT_UNANIMITY -> "Equal bounds fix f where the reports take only one side";
                        case HARM_NO_TYPE ->
                            "harm_tT is minus type T's payoff, against that under the best majority rule";
                        case MONOTONE -> "monotone_M_to_N is f_M less f_N, where one report has moved up by a sign";
                    });
        }
        return lines;
    }

    private static String named(@Nullable String name) {
        return name == null ? "" : " " + Words.quoted(name);
    }
}
