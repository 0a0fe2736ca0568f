package org.anonvote.formats.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.result.ErrorBarsJson;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.Quantity;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.words.ErrorBars;
import org.anonvote.formats.words.Figures;
import org.anonvote.formats.words.QuestionLoss;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.model.Payoffs;
import org.anonvote.model.Solution;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** One result as tables: its welfare levels, its types, and an agenda's questions. */
public final class ResultLatex {
    private static final int LONGEST_FRACTION = 30;
    private static final int QUESTIONS_A_TABLE = 30;

    private ResultLatex() {}

    /** From a result's document, which is one table if it has error bars. A failed job has only its row of a batch's table. */
    public static String of(byte[] document) {
        Node node = JsonInput.parse(document);
        Result result = ResultJson.read(node);
        Optional<ErrorBars> bars = ErrorBarsJson.read(node);
        if (bars.isPresent() && result.solution().isPresent()) {
            return ErrorBarsLatex.of(result, result.solution().orElseThrow(), bars.get());
        }
        Headline headline = Headline.read(document);
        return result.solution()
                .map(solution -> Tabular.NEEDS
                        + Tabular.comments(result.warnings())
                        + welfare(headline, solution)
                        + Tabular.BETWEEN
                        + types(solution)
                        + questions(solution))
                .orElseGet(() -> {
                    BatchLatex table = new BatchLatex(List.of());
                    return table.header() + table.row(headline) + table.footer();
                });
    }

    private static String welfare(Headline result, Solution solution) {
        String name = result.name();
        String restrictions = Tabular.keys(solution.environment().restrictions());
        String neutrals = solution.votesNeeded().isEmpty() ? "" : " if nobody is neutral";
        return Tabular.begin(3)
                + (name == null ? "" : Tabular.header(List.of(Tabular.span(3, Tabular.text(name)))))
                + Tabular.header(List.of("Rule", "Welfare", "Exact"))
                + level(result, Figure.ORDINAL, "Ordinal (threshold " + result.bestThreshold() + neutrals + ")")
                + level(result, Figure.CARDINAL, "Cardinal" + (restrictions.isEmpty() ? "" : " (" + restrictions + ")"))
                + tailored(solution.welfare().tailored())
                + level(result, Figure.WEIGHTED, "Weighted")
                + level(result, Figure.FIRST_BEST, "First best")
                + "\\midrule\n"
                + level(result, Figure.CARDINAL_OVER_ORDINAL, "Cardinal / ordinal")
                + level(result, Figure.LOSS_RECOVERED, "Loss recovered")
                + Tabular.end(List.of());
    }

    private static String tailored(@Nullable BigFraction welfare) {
        return welfare == null
                ? ""
                : Tabular.row(List.of(
                        "A threshold for each question",
                        Tabular.number(Figures.decimal(welfare)),
                        fraction(new Quantity(Fractions.text(welfare), null))));
    }

    /** A long agenda takes several tables, so that LaTeX can break the page between them. */
    private static String questions(Solution solution) {
        List<QuestionLoss> losses = QuestionLoss.worstFirst(solution);
        StringBuilder tables = new StringBuilder();
        for (int first = 0; first < losses.size(); first += QUESTIONS_A_TABLE) {
            tables.append(Tabular.BETWEEN).append(Tabular.begin(5));
            tables.append(
                    Tabular.header(List.of("Question", "Weight", "Own threshold", "Own welfare", "Standing rule")));
            for (QuestionLoss question : losses.subList(first, Math.min(losses.size(), first + QUESTIONS_A_TABLE))) {
                tables.append(Tabular.row(List.of(
                        Tabular.text(question.name()),
                        Tabular.number(Figures.decimal(question.share())),
                        "$" + question.ownThreshold() + "$",
                        Tabular.number(Figures.decimal(question.own())),
                        Tabular.number(Figures.decimal(question.standing())))));
            }
            tables.append(Tabular.end(List.of()));
        }
        return tables.toString();
    }

    private static String level(Headline result, Figure figure, String label) {
        String exact = (figure == Figure.CARDINAL && result.upperBound() != null)
                        || result.intervals().containsKey(figure)
                ? "bounds only"
                : fraction(result.figures().get(figure));
        return Tabular.row(List.of(label, Tabular.figure(result, figure), exact));
    }

    private static String fraction(@Nullable Quantity quantity) {
        String exact = quantity == null ? null : quantity.exact();
        return exact == null || exact.length() > LONGEST_FRACTION ? Tabular.UNKNOWN : "$" + exact + "$";
    }

    /** The rule of a bounded result is not known to be the best, so its payoffs are left out. */
    private static String types(Solution solution) {
        Environment environment = solution.environment();
        boolean optimal = solution.status() instanceof Solution.Optimal;
        boolean paid = !solution.payoffs().isEmpty();
        StringBuilder table = new StringBuilder(Tabular.begin(paid ? 5 : 2));
        if (paid) {
            table.append(" & & \\multicolumn{3}{c}{Payoff} \\\\\n\\cmidrule(l){3-5}\n");
        }
        table.append(Tabular.header(
                List.of("Type", "Agents", "Ordinal", "Cardinal", "Weighted").subList(0, paid ? 5 : 2)));
        for (int t = 0; t < environment.types().size(); t++) {
            AgentType type = environment.types().get(t);
            String name = type.name() == null ? Figures.typeName(environment, t) : type.name();
            List<String> cells = new ArrayList<>(List.of(Tabular.text(name), "$" + type.count() + "$"));
            if (paid) {
                Payoffs payoffs = solution.payoffs().get(t);
                Stream.of(
                                Figures.decimal(payoffs.ordinal()),
                                optimal ? Figures.decimal(payoffs.cardinal()) : Figures.UNKNOWN,
                                payoffs.weighted() == null ? Figures.UNKNOWN : Figures.decimal(payoffs.weighted()))
                        .map(Tabular::number)
                        .forEach(cells::add);
            }
            table.append(Tabular.row(cells));
        }
        return table.append(Tabular.end(List.of())).toString();
    }
}
