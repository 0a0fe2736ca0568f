package org.anonvote.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.formats.words.Differences;
import org.anonvote.formats.words.Figures;
import org.anonvote.model.Certificate;
import org.anonvote.model.Payoffs;
import org.anonvote.model.Solution;
import org.apache.commons.numbers.fraction.BigFraction;

/** Who gains and who loses in leaving the best majority rule, and what the restrictions add to the proof. */
final class GainsReport {
    private GainsReport() {}

    /** Nothing for a result that was stored without its payoffs. */
    static void payoffs(Page page, Solution solution) {
        if (solution.payoffs().isEmpty()) {
            return;
        }
        String cardinal = solution.status() instanceof Solution.Optimal ? "cardinal" : "best found";
        page.paragraph("Who gains: what one agent of each type expects, against the best majority rule");
        // The payoffs under the weighted rule are known only with its exact level.
        String weightedHead = solution.welfare().weighted() == null ? "" : "weighted";
        page.byType("<>><><", solution.environment(), List.of("majority rule", cardinal, "", weightedHead, ""), t -> {
            Payoffs payoffs = solution.payoffs().get(t);
            BigFraction weighted = payoffs.weighted();
            return List.of(
                    Figures.decimal(payoffs.ordinal()),
                    Figures.decimal(payoffs.cardinal()),
                    Differences.change(payoffs.ordinal(), payoffs.cardinal()),
                    weighted == null ? "" : Figures.decimal(weighted),
                    weighted == null ? "" : Differences.change(payoffs.ordinal(), weighted));
        });
    }

    static void certificate(Page page, Solution solution) {
        Certificate certificate = solution.certificate();
        List<String> parts = new ArrayList<>();
        String weights = IntStream.range(0, certificate.typeWeights().size())
                .filter(t -> certificate.typeWeights().get(t).signum() > 0)
                .mapToObj(t -> Figures.typeName(solution.environment(), t) + " by "
                        + Figures.simple(certificate.typeWeights().get(t)))
                .collect(Collectors.joining(", "));
        if (!weights.isEmpty()) {
            parts.add("So that no type is harmed, the certificate raises the weight of " + weights + ".");
        }
        if (!certificate.flows().isEmpty()) {
            parts.add("So that the rule is monotone, the certificate has "
                    + Figures.counted(certificate.flows().size(), "flow", "flows")
                    + " of score between tallies, which --json lists.");
        }
        if (!parts.isEmpty()) {
            page.paragraph(String.join(" ", parts));
        }
    }
}
