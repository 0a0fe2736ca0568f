package org.anonvote.formats.program;

import java.util.Iterator;
import java.util.function.Consumer;
import org.anonvote.model.Fractions;
import org.anonvote.model.proof.LinearProgram;
import org.anonvote.model.proof.LinearProgram.Summand;

/** An LP file. It has one term a line, as readers limit a line's length. */
final class LpSyntax {
    private LpSyntax() {}

    static void write(LinearProgram program, Consumer<String> lines) {
        lines.accept("Maximize");
        lines.accept(" welfare:");
        program.welfare().forEach(summand -> lines.accept(term(summand)));
        lines.accept("Subject To");
        String nothing =
                "  + 0 " + program.variables().findFirst().orElseThrow().name();
        program.forEachRow(row -> {
            lines.accept(" " + row.label() + ":");
            Iterator<Summand> sum = row.sum().iterator();
            if (!sum.hasNext()) {
                lines.accept(nothing);
            }
            sum.forEachRemaining(summand -> lines.accept(term(summand)));
            lines.accept((row.inequality() ? "  <= " : "  = ") + Fractions.text(row.side()));
        });
        lines.accept("Bounds");
        program.variables().forEach(f -> lines.accept(" " + f.lower() + " <= " + f.name() + " <= " + f.upper()));
        lines.accept("End");
    }

    private static String term(Summand summand) {
        return (summand.coefficient().signum() < 0 ? "  - " : "  + ")
                + Fractions.text(summand.coefficient().abs()) + " " + summand.variable();
    }
}
