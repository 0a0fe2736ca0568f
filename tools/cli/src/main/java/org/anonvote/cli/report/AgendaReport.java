package org.anonvote.cli.report;

import java.util.List;
import org.anonvote.formats.words.Figures;
import org.anonvote.formats.words.QuestionLoss;
import org.anonvote.formats.words.Verdict;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Solution;
import org.apache.commons.numbers.fraction.BigFraction;

/** An agenda, question by question. */
final class AgendaReport {
    private AgendaReport() {}

    /** The body's seats. Its opinions are too many to show, and the result's JSON has them. */
    static void describe(Page page, Environment agenda, String restrictions) {
        page.paragraph(Figures.counted(agenda.agents(), "agent", "agents") + " and an agenda of "
                + Figures.counted(agenda.questionCount(), "question", "questions") + ", with the values "
                + String.join(", ", Figures.values(agenda)) + restrictions);
        boolean weighted =
                agenda.types().stream().anyMatch(type -> !type.welfareWeight().equals(BigFraction.ONE));
        page.byType("<>", agenda, List.of("agents", weighted ? "welfare weight" : ""), t -> {
            AgentType type = agenda.types().get(t);
            return List.of(String.valueOf(type.count()), weighted ? Figures.value(type.welfareWeight()) : "");
        });
    }

    /** Writes nothing for a plain environment. */
    static void questions(Page page, Solution solution, Verdict verdict) {
        if (verdict.agenda() == null) {
            return;
        }
        List<QuestionLoss> losses = QuestionLoss.worstFirst(solution);
        page.paragraph("Each question under its own best majority rule and under the standing rule, the worst first");
        page.table(
                "<>>>><",
                List.of("", "weight", "own threshold", "own welfare", "standing rule", ""),
                losses,
                question -> List.of(
                        question.name(),
                        Figures.percent(question.share()),
                        String.valueOf(question.ownThreshold()),
                        Figures.decimal(question.own()),
                        Figures.decimal(question.standing()),
                        question.words()));
        page.line(verdict.agenda()
                + (solution.environment().hasNeutral()
                        ? " The thresholds shown are for a vote without abstentions. Two rules with the same one may still differ when some abstain."
                        : "")
                + (losses.stream().anyMatch(question -> question.share().signum() == 0)
                        ? " A question of weight 0 counts for no welfare, but nobody gains by lying on it either."
                        : ""));
    }
}
